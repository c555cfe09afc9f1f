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

    /// Gives the usual distance between values that come in steps, as rounded ones do, or else 0.
    [[nodiscard]] double step() const noexcept { return mStep; }

    /// Counts the values up to this one, with each spread evenly over the step about it. Bars that
    /// are counted so do not alternate between holding one step more and one fewer.
    [[nodiscard]] double spreadCountUpTo(double value) const;

  private:
    std::vector<double> mValues;
    std::vector<std::uint64_t> mBefore;
    double mStep = 0;
};

}  // namespace midtone
