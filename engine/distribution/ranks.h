#pragma once

#include <span>
#include <vector>

#include "engine/distribution/distribution.h"

namespace midtone {

/// Looks up increasing values by rank. A value with a weight of 3 takes three ranks. Where some
/// weights are not whole, the lightest observation takes one.
class Ranks {
  public:
    /// Ranks the values without copying them. There must be one, and every weight must be positive.
    explicit Ranks(std::span<const Counted> values);

    /// Gives the quantile at part / whole, by linear interpolation between ranks (R's type 7).
    [[nodiscard]] double quantile(double part, double whole) const {
        return quantile(0, mValues.size(), part, whole);
    }

    /// Gives the quantile among the values from `first` up to, but not including, `end`.
    [[nodiscard]] double quantile(std::size_t first, std::size_t end, double part,
                                  double whole) const;

    [[nodiscard]] double weightOf(std::size_t first, std::size_t end) const {
        return mBefore[end] - mBefore[first];
    }

  private:
    std::span<const Counted> mValues;
    /// The total weight before each value, and then the weight of all the values.
    std::vector<double> mBefore;
};

/// Keeps the values that have any weight. If none has, keeps them all, weighted by their counts.
[[nodiscard]] std::vector<Counted> weightyValues(std::vector<Counted> values);

[[nodiscard]] double medianOf(std::vector<Counted> values);

[[nodiscard]] double totalWeight(std::span<const Counted> values);

/// Finds the first of the increasing values that is above this one, or their end.
[[nodiscard]] std::size_t firstAbove(std::span<const Counted> values, double value);

}  // namespace midtone
