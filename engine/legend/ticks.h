#pragma once

#include <functional>
#include <string>
#include <vector>

#include "engine/legend/bar_axis.h"

namespace midtone {

struct Tick {
    double value = 0;
    double place = 0;
    std::string text{};
};

/// Tells how much of the bar a tick's text takes, with the gap that it needs.
using TickRoom = std::function<double(const std::string& text)>;

/// Chooses a bar's ticks: the center, then as far as there is room the ends, and round numbers or,
/// for a classed scale, its breaks. They come in increasing order and do not overlap.
[[nodiscard]] std::vector<Tick> ticksAlong(const BarAxis& axis, const TickRoom& roomFor);

}  // namespace midtone
