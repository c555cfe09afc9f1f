#pragma once

#include <qgscolorramp.h>

#include <memory>

#include "engine/recipe/recipe.h"

// Between a recipe's colors and QGIS's ramps.
namespace midtone {

/// The recipe with nothing that chooses or bends its ramp's colors.
[[nodiscard]] Recipe withoutRamp(Recipe recipe);

[[nodiscard]] Recipe withRamp(const Recipe& recipe, const QgsColorRamp& ramp);

/// A gradient with few enough stops to edit.
[[nodiscard]] std::unique_ptr<QgsColorRamp> rampOfRecipe(const Recipe& recipe);

}  // namespace midtone
