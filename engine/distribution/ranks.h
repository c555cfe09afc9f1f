#pragma once

#include <span>
#include <vector>

#include "engine/distribution/distribution.h"

namespace midtone {

/// Increasing values by rank. A value with a weight of 3 stands three times. Where some weights
/// are not whole, the lightest observation stands once.
class Ranks {
  public:
    /// There must be a value, and every weight must be positive. The values are not copied.
    explicit Ranks(std::span<const Counted> values);

    /// The quantile at part / whole, by linear interpolation between ranks (R's type 7).
    [[nodiscard]] double quantile(double part, double whole) const {
        return quantile(0, mValues.size(), part, whole);
    }

    /// The same among the values from `first` up to, but not including, `end`.
    [[nodiscard]] double quantile(std::size_t first, std::size_t end, double part,
                                  double whole) const;

    [[nodiscard]] double weightOf(std::size_t first, std::size_t end) const {
        return mBefore[end] - mBefore[first];
    }

  private:
    std::span<const Counted> mValues;
    /// The weight before each value, and last that of them all.
    std::vector<double> mBefore;
};

/// The values that have any weight. If none has, all of them, weighted by their counts.
[[nodiscard]] std::vector<Counted> weightyValues(std::vector<Counted> values);

[[nodiscard]] double medianOf(std::vector<Counted> values);

}  // namespace midtone
