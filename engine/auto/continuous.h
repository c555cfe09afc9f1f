#pragma once

#include "engine/methods/fit_input.h"
#include "engine/recipe/recipe.h"

namespace midtone {

/// Chooses a continuous scale on which the 95th percentile of the deviations gets half of full
/// strength, or without a center the middle 90 % of the values span half of the ramp, and on which
/// most values do not look alike. It tries a linear scale, then one with at most 2 % beyond each
/// end, then curves. Where ties let none do, it takes the one that comes nearest. `input` is that
/// of the asked recipe.
[[nodiscard]] Recipe chosenSteps(const Distribution& values, const FitInput& input,
                                 const Recipe& asked);

}  // namespace midtone
