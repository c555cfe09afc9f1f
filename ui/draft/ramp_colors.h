#pragma once

#include <qgscolorramp.h>

#include <memory>

#include "engine/recipe/recipe.h"

// Converts between a recipe's colors and QGIS's ramps.
namespace midtone {

/// Gives the recipe without the options that choose or bend its ramp's colors.
[[nodiscard]] Recipe withoutRamp(Recipe recipe);

[[nodiscard]] Recipe withRamp(const Recipe& recipe, const QgsColorRamp& ramp);

/// Makes a QGIS gradient of the recipe's ramp, with few enough stops to edit.
[[nodiscard]] std::unique_ptr<QgsColorRamp> rampOfRecipe(const Recipe& recipe);

}  // namespace midtone
