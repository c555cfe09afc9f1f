#pragma once

#include "engine/methods/fit_input.h"
#include "engine/recipe/recipe.h"

namespace midtone {

/// Chooses classes of which none is empty, and none holds over 40 % of the values unless ties or
/// too few classes force it. It tries round steps, then snapped quantiles, then those on each side
/// alone, and at last places the breaks itself. `input` is that of the asked recipe.
[[nodiscard]] Recipe chosenClasses(const Distribution& values, const FitInput& input,
                                   const Recipe& asked);

}  // namespace midtone
