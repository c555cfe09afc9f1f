#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "engine/methods/run_errors.h"

// Fisher's exact partition of increasing values into runs with the least sum of errors.
namespace midtone {

/// Indexes of values, from first to last, both included.
struct Window {
    std::size_t first;
    std::size_t last;
};

/// Finds the best partition by trying every start, in O(n log n) for each run.
template <typename Number>
class LeastSquares {
  public:
    /// Refers to the errors, which are not copied and must outlive it.
    explicit LeastSquares(const RunErrors<Number>& errors);

    /// Finds where each run but the first starts. There must be at least as many values as runs.
    /// The work for fewer runs is kept for later calls.
    [[nodiscard]] std::vector<std::size_t> starts(std::size_t runs);

    /// Gives the least error of the values before each index, in the most runs asked for so far.
    [[nodiscard]] const std::vector<double>& leastErrors() const noexcept { return mErrors; }

  private:
    void addRun();

    const RunErrors<Number>* mRunErrors;
    std::vector<double> mErrors;
    /// For each index, where the last run starts in the best partition of the values before it.
    std::vector<std::uint32_t> mStarts;
    /// mStarts for each number of runs. Starts never fall as ends rise, so one set bit at
    /// start + end stores each in two bits.
    std::vector<std::vector<std::uint64_t>> mPackedStarts;
};

/// Finds the best partition in which each run but the first starts in its window. One must exist.
[[nodiscard]] std::vector<std::size_t> startsWithin(const RunErrors<double>& errors,
                                                    std::vector<Window> windows);

/// Gives the total error of the partition with these starts.
[[nodiscard]] double errorOf(const RunErrors<double>& errors, std::span<const std::size_t> starts);

}  // namespace midtone
