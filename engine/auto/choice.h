#pragma once

#include <string>

#include "engine/distribution/distribution.h"
#include "engine/scale/scale.h"

namespace midtone {

/// Gives the options that `auto` stands for on these values: classes for features or where the
/// recipe has an option for classes, and else a continuous scale. Throws BadData as a fit does.
[[nodiscard]] Recipe chosenRecipe(const Distribution& values, const Recipe& asked);

/// Says in a sentence what `auto` chose for a scale, and why. Empty for any other method.
[[nodiscard]] std::string reasonForChoice(const ScaleTable& table);

}  // namespace midtone
