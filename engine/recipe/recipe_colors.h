#pragma once

#include <vector>

#include "engine/color/ramp.h"
#include "engine/recipe/recipe.h"

// What a recipe's color options come to.
namespace midtone {

/// The recipe with these as its `colors`, and as its `stops` unless they are evenly spaced.
[[nodiscard]] Recipe withStops(Recipe recipe, const std::vector<Stop>& stops);

/// If `palette` names a file, the recipe with that file's colors and stops in its place. Nothing
/// else reads palette files, so scales, styles and VRTs never depend on one.
/// Throws BadOption if there is no such palette or file, and BadData if the file is faulty.
[[nodiscard]] Recipe withPaletteFileRead(Recipe recipe);

/// Throws BadOption if `palette` is not a built-in one.
[[nodiscard]] Ramp rampOf(const Recipe& recipe);

/// Evenly spaced colors from one end of the ramp to the other, or without a center, a ColorBrewer
/// palette's own set of that size.
[[nodiscard]] std::vector<Color> evenColors(const Recipe& recipe, std::size_t count);

}  // namespace midtone
