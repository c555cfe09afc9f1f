#pragma once

#include <cstdint>
#include <vector>

#include "engine/distribution/distribution.h"

namespace midtone {

/// Joins a distribution's bins into a few thousand runs, of which equalizing makes the same scale
/// and the same warnings. The bins at the two ends, the heavy ones, and those in which a step ends
/// stay apart. A run stands where its last bin does.
class Outline {
  public:
    /// `total` is the count of all the bins, which are at least `leastBins`.
    Outline(int steps, std::uint64_t total, std::size_t leastBins)
        : mSteps(steps), mTotal(total), mLeastBins(leastBins) {}

    /// Takes the next bin.
    void add(std::int64_t key, std::uint64_t count) {
        mSeen += count;
        if (mSeen < mEndOfRun && mTaken + kKeptAtEachEnd < mLeastBins) {
            mRun = {key, mRun.count + count};
        } else {
            keepApart(key, count);
        }
        ++mTaken;
    }

    [[nodiscard]] std::vector<Distribution::Bin> bins() &&;

  private:
    /// The search for fill values looks at fewer.
    static constexpr std::size_t kKeptAtEachEnd = 64;

    struct Run {
        std::int64_t key = 0;
        std::uint64_t count = 0;
    };

    void keepApart(std::int64_t key, std::uint64_t count);

    int mSteps;
    std::uint64_t mTotal;
    std::size_t mLeastBins;
    std::size_t mTaken = 0;
    std::uint64_t mSeen = 0;
    std::uint64_t mEndOfRun = 0;
    Run mRun;
    std::vector<Distribution::Bin> mBins;
};

}  // namespace midtone
