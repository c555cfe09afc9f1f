#pragma once

#include <functional>
#include <vector>

#include "engine/methods/classes.h"

// The classed methods that can cut any run of values: the data, one side of them, or the pooled
// deviations from the center.
namespace midtone {

/// Gives the increasing inner breaks for at most this many classes.
using Cutter = std::function<std::vector<double>(int classes)>;

/// Classes of equal weight. Where ties would leave one empty, the heaviest value gets a class of
/// its own, and the values on either side of it share the others. Weights must be positive.
[[nodiscard]] Cutter quantileCutter(std::vector<Counted> values, Closed closed);

/// The classes with the least weighted sum of squared distances from their means. Weights must be
/// positive.
[[nodiscard]] Cutter naturalCutter(std::vector<Counted> values, Closed closed);

/// The classes of `equal`, `quantile` or `natural`.
/// Throws BadData if `classes` is too few for the two sides.
[[nodiscard]] Classes cutClasses(const FitInput& input, const Recipe& recipe);

}  // namespace midtone
