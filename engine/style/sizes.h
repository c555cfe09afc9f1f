#pragma once

#include <vector>

#include "engine/scale/scale.h"

namespace midtone {

/// Gives each of the scale's entries a share from 0 to 1 for its symbol's size, in even steps from
/// class to class. It grows with the value or, about a center, with the distance from that.
[[nodiscard]] std::vector<double> sizeSharesOf(const Scale& scale);

}  // namespace midtone
