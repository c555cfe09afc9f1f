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

/// Tries every start, in O(n log n) a run.
template <typename Number>
class LeastSquares {
  public:
    /// The errors are not copied.
    explicit LeastSquares(const RunErrors<Number>& errors);

    /// Where each run but the first starts. There must be at least as many values as runs.
    /// The work for fewer runs is kept.
    [[nodiscard]] std::vector<std::size_t> starts(std::size_t runs);

    /// For the values before each index: the least error in the most runs asked for so far.
    [[nodiscard]] const std::vector<double>& leastErrors() const noexcept { return mErrors; }

  private:
    void addRun();

    const RunErrors<Number>* mRunErrors;
    std::vector<double> mErrors;
    /// Where the last of those runs then starts.
    std::vector<std::uint32_t> mStarts;
    /// For each number of runs. Starts never fall as ends rise, so one set bit at start + end
    /// stores each in two bits.
    std::vector<std::vector<std::uint64_t>> mPackedStarts;
};

/// The best partition whose every run but the first starts in its window. There must be one.
[[nodiscard]] std::vector<std::size_t> startsWithin(const RunErrors<double>& errors,
                                                    std::vector<Window> windows);

/// Of the partition with these starts.
[[nodiscard]] double errorOf(const RunErrors<double>& errors, std::span<const std::size_t> starts);

}  // namespace midtone
