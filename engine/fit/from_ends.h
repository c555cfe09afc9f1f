#pragma once

#include <cstddef>

#include "engine/distribution/distribution.h"
#include "engine/scale/scale.h"
#include "engine/values/cell_format.h"

namespace midtone {

// A quicker way to a scale that goes only by the data's ends, for cells that can be read twice: fit
// the cells near the ends, and then count all of them by painting.

/// Tells whether that gives the breaks and labels of a whole fit, and saves time.
[[nodiscard]] bool mayFitFromEnds(const Recipe& recipe, CellType type, std::size_t count);

/// Gives some thousand of the cells, for what the ends do not tell.
[[nodiscard]] Distribution sampleOf(const CellFormat& format, const void* cells, std::size_t count);

/// Gives the format in which most cells are missing, but none of the lowest and the highest.
[[nodiscard]] CellFormat withoutMiddle(CellFormat format, const void* cells, std::size_t count);

/// Gives the scale with the counts of these cells.
[[nodiscard]] Scale withCountsOf(const Scale& scale, CellFormat format, const void* cells,
                                 std::size_t count, std::size_t threads);

}  // namespace midtone
