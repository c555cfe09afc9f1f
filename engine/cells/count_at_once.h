#pragma once

#include <cstddef>
#include <optional>

#include "engine/distribution/distribution.h"
#include "engine/values/cell_format.h"

namespace midtone {

/// Gives what a Tally would of floats that are all in memory, without sorting any, or with a number
/// of steps its Outline. It guesses the size of the pools from a sample, and gives nothing unless
/// the count shows them to have been fine enough.
[[nodiscard]] std::optional<Distribution> countAtOnce(const CellFormat& format, const void* cells,
                                                      std::size_t count, std::optional<int> steps,
                                                      std::size_t threads);

}  // namespace midtone
