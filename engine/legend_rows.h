#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "engine/scale.h"

namespace midtone {

/// One swatch of a legend. It stands for the scale's entries from `first` to `last`.
struct LegendRow {
    std::size_t first = 0;
    std::size_t last = 0;
    /// The entry whose color the swatch shows.
    std::size_t shown = 0;
    std::string label;
};

/// From low to high: a row a class, or about nine rows for the fine steps of a continuous scale,
/// one of them around the center. Colors beyond the ends get a row if any value had them.
[[nodiscard]] std::vector<LegendRow> legendRows(const Scale& scale);

}  // namespace midtone
