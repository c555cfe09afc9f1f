#pragma once

#include <memory>

#include "engine/distribution/cumulative.h"
#include "engine/recipe/recipe.h"

namespace midtone {

/// Where values lie across the plot and its slider, from 0 to 1: by size, or by rank.
class PlotAxis {
  public:
    /// Makes an axis over the values. One by size also covers the recipe's center and limits.
    PlotAxis(std::shared_ptr<const Cumulative> values, const Recipe& recipe, bool isByRank);

    [[nodiscard]] const Cumulative& values() const noexcept { return *mValues; }
    [[nodiscard]] bool isByRank() const noexcept { return mIsByRank; }

    [[nodiscard]] double placeOf(double value) const;
    [[nodiscard]] double valueAt(double place) const;

    /// Finds the number with the fewest digits that lies within `reach` of the place.
    [[nodiscard]] double roundValueAt(double place, double reach) const;

  private:
    std::shared_ptr<const Cumulative> mValues;
    bool mIsByRank;
    double mLow;
    double mHigh;
};

/// Tells whether most of the values would share a few bars of a histogram.
[[nodiscard]] bool isTooSkewedForBars(const Cumulative& values);

}  // namespace midtone
