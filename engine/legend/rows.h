#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "engine/base/interval.h"
#include "engine/distribution/cumulative.h"
#include "engine/scale/scale.h"

namespace midtone {

/// One swatch of a legend. It stands for the scale's entries from `first` to `last`.
/// The row for missing values stands for one place past the last entry.
struct LegendRow {
    std::size_t first = 0;
    std::size_t last = 0;
    /// The entry whose color the swatch shows.
    std::size_t shown = 0;
    Color color{};
    std::string label{};
    /// How many values the row has, those beyond the limits included. Absent for missing values.
    std::optional<std::uint64_t> count{};
    /// The first of its classes. The rows for values that are missing or beyond the ends have none.
    std::optional<std::size_t> firstClass{};
    /// The limits that the label of a row of classes names. Those of fine steps are round numbers,
    /// each of which lies in the last step of the row that it ends.
    Interval limits{};
    /// The highest value that the label claims. It is infinite for the last row, unless the values
    /// beyond that are hidden.
    double highest = 0;
};

/// Lists a legend's rows from low to high: one for each class, or a few between round numbers for
/// the fine steps of a continuous scale. Colors beyond the ends get a row if they were asked for or
/// any value had them, and a color for missing values comes last.
[[nodiscard]] std::vector<LegendRow> legendRows(const Scale& scale);

/// Finds the row of a wrapped value in one of its scale's entries, or past those if it is missing.
/// A row of fine steps ends at a round number within its last step, and the rest is the next row's.
[[nodiscard]] std::optional<std::size_t> rowOf(const std::vector<LegendRow>& rows,
                                               std::size_t entry, double value);

/// Counts each row's values anew. A scale's own counts leave out the values beyond its limits,
/// though its classes may reach there, and are of steps that a row's round limits cut through.
[[nodiscard]] std::vector<LegendRow> countedRows(const Scale& scale, const Cumulative& values);

}  // namespace midtone
