#pragma once

#include <optional>
#include <vector>

#include "engine/distribution/cumulative.h"

namespace midtone {

/// How high values stand in the sorted plot, from 0 to 1. For skewed values it is logarithmic, on
/// either side of zero.
class HeightAxis {
  public:
    explicit HeightAxis(const Cumulative& values);

    [[nodiscard]] double heightOf(double value) const;

    /// Gives round numbers to label it with, which lie at least this far apart.
    [[nodiscard]] std::vector<double> ticks(double gap) const;

  private:
    double mLow;
    double mHigh;
    /// The power of ten below which a logarithmic axis turns linear.
    std::optional<double> mSmallest;
};

}  // namespace midtone
