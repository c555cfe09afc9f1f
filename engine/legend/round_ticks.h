#pragma once

#include "engine/legend/tick_set.h"

namespace midtone {

/// Fills the gaps between the ticks with round numbers that are evenly spread along the bar. They
/// are mirrored about the center where the scale is.
void addRoundTicks(TickSet& set);

}  // namespace midtone
