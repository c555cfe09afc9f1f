#pragma once

#include "engine/options/options.h"
#include "renderer/qgis/draw/renderer_conversion.h"
#include "renderer/qgis/live/distribution_loader.h"

namespace midtone {

/// Sets the center to suit each new band or field, until the user sets it.
/// Values that a stock renderer's classes left out stay hidden.
class Suggestions {
  public:
    /// Takes what a first style leaves open.
    void start(const Start& start) {
        *this = {};
        mOwnsCenter = start.needsCenter;
        mDrawn = start.drawn;
    }

    [[nodiscard]] bool ownsCenter() const noexcept { return mOwnsCenter; }
    /// Leaves the center to the user from now on.
    void leaveCenter() { mOwnsCenter = mOwesCenter = false; }
    void leaveAll() { *this = {}; }

    /// Notes that the values are about to change.
    void owe() { mOwesCenter = mOwnsCenter; }

    [[nodiscard]] bool areOwed() const noexcept { return mOwesCenter || mDrawn; }

    /// Sets what is owed, as far as the values have been read. Returns whether it set anything.
    bool make(const DistributionLoader& loader, Recipe& recipe);

  private:
    bool mOwnsCenter = false;
    bool mOwesCenter = false;

    std::optional<Interval> mDrawn;
};

}  // namespace midtone
