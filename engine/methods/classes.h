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

/// Makes classes without a center, evenly spaced from one end of the ramp to the other.
[[nodiscard]] Classes sequentialClasses(std::vector<double> breaks);

/// Makes classes around a center from the breaks beyond each side's start, in order of distance. A
/// neutral class goes between the sides if the input has one or holds values exactly at the center.
[[nodiscard]] Classes divergingClasses(const std::vector<double>& below,
                                       const std::vector<double>& above, const FitInput& input,
                                       const Recipe& recipe);

/// Gives how many classes a classed method may make, leaving room in the palette for extra colors.
[[nodiscard]] int classBudget(const FitInput& input, const Recipe& recipe);

/// Throws BadData if there are two sides, and the budget is one class.
void checkRoomForBothSides(int budget, const FitInput& input);

/// Tells whether `value` is farther out on that side than `than`.
[[nodiscard]] bool isFarther(Side side, double value, double than);

}  // namespace midtone
