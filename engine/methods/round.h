#pragma once

#include "engine/methods/classes.h"

namespace midtone {

/// Classes of one round width, with breaks at the center (or zero) plus whole steps.
/// Throws BadData, naming a step that would do, if none of the recipe's steps does.
[[nodiscard]] Classes roundClasses(const FitInput& input, const Recipe& recipe);

}  // namespace midtone
