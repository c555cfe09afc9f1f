#pragma once

#include <functional>

#include "engine/tables/amount_rows.h"

// Rows that hold the totals of others, as the last of a table often does.

namespace midtone {

/// Tells whether a table of so many rows is to be searched. A long one is read again only if its
/// largest amount could be the total of the others.
[[nodiscard]] bool mayHaveTotals(std::uint64_t rows, double sum, double largest);

/// Finds the totals in a table, which it reads a few times. `amount` gives the present row's number
/// in the field that is colored, or NaN.
[[nodiscard]] Findings findTotals(Table& table, const std::vector<int>& amountFields,
                                  const std::function<double()>& amount,
                                  const ValueOptions& options);

}  // namespace midtone
