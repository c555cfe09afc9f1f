#pragma once

#include <algorithm>
#include <cmath>
#include <functional>
#include <string>
#include <utility>
#include <vector>

#include "engine/legend/bar_axis.h"
#include "engine/scale/labels.h"

namespace midtone {

struct Tick {
    double value = 0;
    double place = 0;
    std::string text{};
};

/// Tells how much of the bar a tick's text takes, with the gap that it needs.
using TickRoom = std::function<double(const std::string& text)>;

/// The ticks that a bar has so far, none of which overlaps another.
class TickSet {
  public:
    TickSet(const BarAxis& axis, TickRoom roomFor)
        : mAxis(&axis), mRoomFor(std::move(roomFor)), mWriter(axis.table()) {}

    [[nodiscard]] const BarAxis& axis() const noexcept { return *mAxis; }
    [[nodiscard]] const NumberWriter& writer() const noexcept { return mWriter; }
    [[nodiscard]] const std::vector<Tick>& ticks() const noexcept { return mTicks; }

    [[nodiscard]] Tick tickAt(double value) const {
        return {value, mAxis->placeOf(value), mWriter.text(value)};
    }

    [[nodiscard]] double roomOf(const Tick& tick) const { return mRoomFor(tick.text); }

    [[nodiscard]] bool collide(const Tick& a, const Tick& b) const {
        return a.text == b.text || std::abs(a.place - b.place) < (roomOf(a) + roomOf(b)) / 2;
    }

    [[nodiscard]] bool hasRoomFor(const Tick& tick) const {
        return !tick.text.empty() && std::ranges::none_of(mTicks, [&](const Tick& other) {
            return collide(tick, other);
        });
    }

    /// Adds a tick if there is room for it.
    void add(const Tick& tick) {
        if (hasRoomFor(tick)) {
            mTicks.insert(std::ranges::upper_bound(mTicks, tick.place, {}, &Tick::place), tick);
        }
    }

  private:
    const BarAxis* mAxis;
    TickRoom mRoomFor;
    NumberWriter mWriter;
    std::vector<Tick> mTicks;
};

}  // namespace midtone
