#pragma once

#include <optional>
#include <vector>

#include "engine/tables/number_types.h"

namespace midtone {

/// The most digits that any number of a column needs, to be written out and read back exactly.
struct Digits {
    /// Whether the column holds integers, all of whose digits count.
    bool isWhole = false;
    /// Whether the numbers are results, such as means, whose last digit is not worth keeping.
    bool isComputed = false;
    int beforePoint = 1;
    int afterPoint = 0;
    int significant = 1;
    /// Whether some number needs its last digits although they look like noise, as in
    /// 0.30000000000000004.
    bool looksNoisy = false;
    bool hasMissing = false;

    void add(double number);
};

/// Measures the table's stored numbers, and those of the fields of text that have a type. Other
/// fields get nothing.
[[nodiscard]] std::vector<std::optional<Digits>> digitsOf(
    Table& table, const std::vector<std::optional<NumberType>>& types);

}  // namespace midtone
