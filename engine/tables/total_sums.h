#pragma once

#include "engine/tables/amount_rows.h"

// The arithmetic that tells a total from a row that is only large, or only named like one.

namespace midtone {

/// Lists the names that only sums of other rows have, or that stand among such.
[[nodiscard]] std::set<RowName> namesOfSums(const AmountRows& rows);

/// Lists the names that suggest a total by themselves.
[[nodiscard]] std::set<RowName> suggestiveNames(const AmountRows& rows);

/// Gives a text, which may be empty, whose few rows add up to all the others, as a country's
/// rows do in a table of its regions by year.
[[nodiscard]] std::optional<RowName> nameOfHalf(const AmountRows& rows);

/// Gives how many times the amounts add up to their largest, if that is 2, 3 or 4 and rows
/// other than those with these names must be why. Else it gives 0.
[[nodiscard]] int unexplainedMultiple(const AmountRows& rows, const std::set<RowName>& explained);

/// Finds the large rows that are the sums of a run of others, if they make up all the excess.
[[nodiscard]] std::set<std::size_t> placesOfExcess(const AmountRows& rows, int times);

}  // namespace midtone
