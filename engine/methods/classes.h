#pragma once

#include <vector>

#include "engine/methods/fit_input.h"
#include "engine/recipe/recipe.h"

namespace midtone {

/// What a method decides: n + 1 breaks, and where on the ramp each of the n classes lies.
struct Classes {
    std::vector<double> breaks;
    std::vector<double> positions;
};

/// Without a center: evenly spaced positions from one end of the ramp to the other.
[[nodiscard]] Classes sequentialClasses(std::vector<double> breaks);

/// With a center, from the breaks beyond each side's start, in order of distance. The neutral
/// class goes between the sides, if the sample has one or holds values exactly at the center.
[[nodiscard]] Classes divergingClasses(const std::vector<double>& below,
                                       const std::vector<double>& above, const FitInput& input,
                                       const Recipe& recipe);

/// How many classes a classed method may make, leaving room in the palette for the extra ones.
[[nodiscard]] int classBudget(const FitInput& input, const Recipe& recipe);

/// Whether `value` is farther out on that side than `than`.
[[nodiscard]] bool isFarther(Side side, double value, double than);

}  // namespace midtone
