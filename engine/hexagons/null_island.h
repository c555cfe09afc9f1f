#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>

#include "engine/base/interval.h"
#include "engine/base/note.h"
#include "engine/hexagons/lattice.h"

namespace midtone {

/// Watches for points at exactly 0, 0, which tables have for a place that is not known.
class NullIsland {
  public:
    /// Takes in a point, and returns whether it is one of those.
    bool holds(Point point) {
        if (point.x == 0 && point.y == 0) {
            ++mCount;
            return true;
        }
        ++mOthers;
        mAcross = {std::min(mAcross.low, point.x), std::max(mAcross.high, point.x)};
        mUpward = {std::min(mUpward.low, point.y), std::max(mUpward.high, point.y)};
        return false;
    }

    /// Tells whether there are such points, far from a cluster of all the others.
    [[nodiscard]] bool isFar() const {
        const auto gapOf = [](Interval range) { return std::max({0.0, range.low, -range.high}); };
        constexpr std::uint64_t kFewestOthers = 5;
        return mCount > 0 && mOthers >= kFewestOthers &&
               std::hypot(gapOf(mAcross), gapOf(mUpward)) >
                   std::hypot(mAcross.high - mAcross.low, mUpward.high - mUpward.low);
    }

    [[nodiscard]] Note note() const {
        return {
            fmt::format("Points at 0, 0 lie far from all others, and are left off the map: {}. "
                        "To draw them, set nodata to none.",
                        mCount)};
    }

  private:
    std::uint64_t mCount = 0;
    std::uint64_t mOthers = 0;
    Interval mAcross{HUGE_VAL, -HUGE_VAL};
    Interval mUpward{HUGE_VAL, -HUGE_VAL};
};

}  // namespace midtone
