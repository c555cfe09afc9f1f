#pragma once

#include "engine/options/options.h"

// Reads what was stored in format 1, whose defaults were others.
namespace midtone {

/// Gives a recipe of format 1 with each option written out whose default has changed since, so
/// that it fits to the same colors.
[[nodiscard]] Recipe fromFormat1(Recipe recipe);

/// Does the same for a style's options, which also left nothing out by themselves.
[[nodiscard]] Options fromFormat1(Options options);

}  // namespace midtone
