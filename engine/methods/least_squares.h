#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "engine/distribution.h"

namespace midtone {

/// Fisher's exact partition of increasing values into runs with the least weighted sum of squared
/// distances from their means, in O(n log n) a run. Its sums are of type double or WideNumber.
template <typename Number>
class LeastSquares {
  public:
    /// There must be a value, and every weight must be positive.
    explicit LeastSquares(std::span<const Counted> values);

    /// Where each run but the first starts. There must be at least as many values as runs.
    /// The work for fewer runs is kept.
    [[nodiscard]] std::vector<std::size_t> starts(std::size_t runs);

    /// Whether the best partition into this many runs, already found, leaves an error large enough
    /// to stand clear of the rounding in sums of doubles.
    [[nodiscard]] bool isClearOfRounding(std::size_t runs) const;

  private:
    struct Sums {
        Number weight;
        Number first;
        Number second;
    };

    /// The ends from `firstEnd` to `lastEnd`, whose last runs start from `low` to `high`.
    struct Search {
        std::size_t firstEnd;
        std::size_t lastEnd;
        std::size_t low;
        std::size_t high;
    };

    [[nodiscard]] double errorOf(std::size_t start, std::size_t end) const;
    void addRun();
    void search(const Search& range, const std::vector<double>& before);

    /// Of the values before each index, less those before the middle one.
    std::vector<Sums> mSums;
    /// For the values before each index, in the present number of runs: the least error, and
    /// where the last run then starts.
    std::vector<double> mErrors;
    std::vector<std::uint32_t> mStarts;
    /// For each number of runs. Starts never fall as ends rise, so one set bit at start + end
    /// stores each in two bits.
    std::vector<std::vector<std::uint64_t>> mPackedStarts;
    std::vector<double> mLeastErrors;
};

}  // namespace midtone
