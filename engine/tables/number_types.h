#pragma once

#include <optional>
#include <vector>

#include "engine/tables/table.h"
#include "engine/values/value_options.h"

namespace midtone {

/// Says how to read a field of text that holds nothing but numbers.
struct NumberType {
    bool isWhole;
    DecimalMark mark;
};

/// Finds the fields of numbers in a table that has only text, as a CSV file does. Other fields get
/// nothing: those with any word or flag, with codes such as 007, or whose decimal mark is in doubt.
/// What programs write for NULL, such as NA, is no word.
[[nodiscard]] std::vector<std::optional<NumberType>> numberTypesOf(Table& table);

}  // namespace midtone
