#pragma once

#include <qgscolorramp.h>

#include <memory>
#include <vector>

#include "engine/recipe.h"

// Between a recipe's colors and QGIS's ramps.
namespace midtone {

/// Evenly spaced colors that follow the ramp: its own stops where they are evenly spaced.
[[nodiscard]] std::vector<Color> colorsOfRamp(const QgsColorRamp& ramp);

/// A gradient with few enough stops to edit.
[[nodiscard]] std::unique_ptr<QgsColorRamp> rampOfRecipe(const Recipe& recipe);

}  // namespace midtone
