#include "engine/distribution/outline.h"

#include <algorithm>
#include <cmath>
#include <utility>

namespace midtone {

void Outline::keepApart(std::int64_t key, std::uint64_t count) {
    for (const Run& run : {std::exchange(mRun, {}), Run{key, count}}) {
        if (run.count > 0) {
            mBins.push_back({run.key, run.count, {static_cast<double>(run.count)}});
        }
    }
    // The lowest value has no rank, and steps end halfway between whole places.
    const std::uint64_t unranked = mBins.front().count;
    const double inAStep = static_cast<double>(mTotal - unranked) / mSteps;
    constexpr double kRounding = 2;
    const double place = (static_cast<double>(mSeen - unranked) - kRounding) / inAStep;
    const double end = (std::floor(place + 0.5) + 0.5) * inAStep - kRounding;
    // A longer run would be taken for a pool that is too full.
    const double longest = inAStep / 4;
    mEndOfRun = mTaken < kKeptAtEachEnd
                    ? 0
                    : unranked + static_cast<std::uint64_t>(std::clamp(
                                     end, 0.0, static_cast<double>(mSeen - unranked) + longest));
}

std::vector<Distribution::Bin> Outline::bins() && {
    return std::move(mBins);
}

}  // namespace midtone
