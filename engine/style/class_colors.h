#pragma once

#include <optional>
#include <vector>

#include "engine/recipe/recipe.h"

namespace midtone {

// Ramps that give each manual class a color that was picked for it.

/// Gives a `manual` recipe the ramp on which its classes have just these colors. Any center must be
/// typed, and be a break or the middle of an inner class.
[[nodiscard]] Recipe withClassColors(Recipe recipe, const std::vector<Color>& colors,
                                     std::optional<Color> ofCenter = {});

/// Where `before` has such a ramp, gives the recipe with one more break, or one fewer, the ramp on
/// which the other classes keep their colors. `changed` is the class that was split or deleted.
[[nodiscard]] Recipe withColorsKept(Recipe after, const Recipe& before, std::size_t changed);

}  // namespace midtone
