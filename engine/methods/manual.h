#pragma once

#include "engine/methods/classes.h"

namespace midtone {

/// A class between each two of the recipe's breaks and one beyond either end, whatever the data,
/// so that the same breaks always give the same colors.
///
/// A class that lies evenly about the center is neutral. Any other is split there.
[[nodiscard]] Classes manualClasses(const FitInput& input, const Recipe& recipe);

}  // namespace midtone
