#pragma once

#include <vector>

#include "engine/color/color.h"

namespace midtone {

/// The 256 colors of viridis, by Stéfan van der Walt, Nathaniel Smith and Eric Firing (CC0).
[[nodiscard]] std::vector<Color> viridis();

}  // namespace midtone
