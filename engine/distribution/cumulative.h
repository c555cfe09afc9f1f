#pragma once

#include <cstdint>
#include <vector>

#include "engine/distribution/distribution.h"

namespace midtone {

/// A distribution's running counts, to go from values to percentiles and back.
class Cumulative {
  public:
    /// Sums up the counts of a distribution, which must not be empty.
    explicit Cumulative(const Distribution& distribution);

    [[nodiscard]] double min() const noexcept { return mValues.front(); }
    [[nodiscard]] double max() const noexcept { return mValues.back(); }
    [[nodiscard]] std::uint64_t total() const noexcept { return mBefore.back(); }

    /// Counts the values that are no higher than this one.
    [[nodiscard]] std::uint64_t countUpTo(double value) const;

    [[nodiscard]] double shareUpTo(double value) const;

    /// Finds the value that stands this share of the way through the sorted data.
    [[nodiscard]] double valueAt(double share) const;

  private:
    std::vector<double> mValues;
    std::vector<std::uint64_t> mBefore;
};

}  // namespace midtone
