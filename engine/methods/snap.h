#pragma once

#include <vector>

#include "engine/methods/fit_input.h"
#include "engine/recipe/recipe.h"

namespace midtone {

/// Moves each inner break to the shortest number nearby. It goes at most a tenth of its size and
/// three tenths of the way to its neighbor, and takes at most an eighth of the smaller class beside
/// it to the other, or one value of five or more. The center and the ends of a class for one value
/// stay. Breaks that mirror each other move together, unless that makes them longer.
[[nodiscard]] std::vector<double> snappedBreaks(const std::vector<double>& breaks,
                                                const FitInput& input, const Recipe& recipe);

}  // namespace midtone
