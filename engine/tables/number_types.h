#pragma once

#include <map>
#include <optional>
#include <vector>

#include "engine/tables/table.h"
#include "engine/values/value_options.h"

namespace midtone {

/// Says how to read a field of text that holds nothing but numbers.
struct NumberType {
    bool isWhole;
    DecimalMark mark;
    /// Whether any program would read the texts as those numbers.
    bool isPlain;
};

/// Finds the fields of numbers in a table that has only text, as a CSV file does. Other fields get
/// nothing: those with any word or flag, with codes such as 007, with more digits than a number
/// holds, with both 101.1 and 101.10, or whose decimal mark is in doubt. What programs write for
/// NULL, such as NA, is no word. `marks` has the decimal marks of fields that are read as numbers.
[[nodiscard]] std::vector<std::optional<NumberType>> numberTypesOf(
    Table& table, const std::map<int, DecimalMark>& marks = {});

}  // namespace midtone
