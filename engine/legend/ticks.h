#pragma once

#include <vector>

#include "engine/legend/tick_set.h"

namespace midtone {

/// Chooses a bar's ticks: the center, then as far as there is room the ends, and round numbers or,
/// for a classed scale, its breaks. They come in increasing order and do not overlap.
[[nodiscard]] std::vector<Tick> usualTicks(const BarAxis& axis, const TickRoom& roomFor);

/// Gives the scale's own `ticks` as far as there is room, or else the usual ones.
[[nodiscard]] std::vector<Tick> ticksAlong(const BarAxis& axis, const TickRoom& roomFor);

/// Tells whether a value lies between a scale's ends, as those are stated.
[[nodiscard]] bool hasPlaceOnBar(const ScaleTable& table, double value);

}  // namespace midtone
