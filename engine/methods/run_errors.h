#pragma once

#include <span>
#include <vector>

#include "engine/distribution/distribution.h"

namespace midtone {

/// Gives the error of any run of increasing values in constant time: the weighted sum of squared
/// distances from the run's mean, in a unit of its own. Its sums are of type double or WideNumber.
template <typename Number>
class RunErrors {
  public:
    /// Prepares the sums. There must be a value, and every weight must be positive.
    explicit RunErrors(std::span<const Counted> values);

    [[nodiscard]] std::size_t valueCount() const noexcept { return mSums.size() - 1; }

    /// Gives the error of the values from `start` up to, but not including, `end`.
    [[nodiscard]] double of(std::size_t start, std::size_t end) const {
        const Number weight = mSums[end].weight - mSums[start].weight;
        const Number first = mSums[end].first - mSums[start].first;
        const Number second = mSums[end].second - mSums[start].second;
        const auto spread = static_cast<double>(second * weight - first * first);
        const auto divisor = static_cast<double>(weight);
        return end - start > 1 && spread > 0 && divisor > 0 ? spread / divisor : 0;
    }

    [[nodiscard]] double weightOf(std::size_t start, std::size_t end) const {
        return static_cast<double>(mSums[end].weight - mSums[start].weight);
    }

    /// Gives the largest sum that errors are taken from. Their rounding is a tiny share of it.
    [[nodiscard]] double largestSum() const {
        return static_cast<double>(mSums.back().second - mSums.front().second);
    }

    /// Gives the exponent n for which the errors' unit is 2^n.
    [[nodiscard]] int unitExponent() const noexcept { return mUnitExponent; }

  private:
    struct Sums {
        Number weight;
        Number first;
        Number second;
    };

    /// The sums over the values before each index, less the sums before the middle index.
    std::vector<Sums> mSums;
    int mUnitExponent;
};

}  // namespace midtone
