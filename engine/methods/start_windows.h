#pragma once

#include <span>
#include <vector>

#include "engine/methods/least_squares.h"

namespace midtone {

/// Finds, for each run but the first, a narrow window that is sure to hold its start in every best
/// partition. The errors are those of the values, which must far outnumber the runs.
///
/// The values are cut into blocks, and each block's weight is spread to its two ends, keeping its
/// mean. For any class means, that raises the error by no more than it raises the error about one
/// mean, since the distance to the nearest mean, squared, is a parabola plus a concave function.
/// So the few spread points give a lower bound for all the partitions that start a run in a block,
/// and blocks whose bound lies above some known partition's error are ruled out.
[[nodiscard]] std::vector<Window> startWindows(std::span<const Counted> values,
                                               const RunErrors<double>& errors, std::size_t runs);

}  // namespace midtone
