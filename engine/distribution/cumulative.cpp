#include "engine/distribution/cumulative.h"

#include <algorithm>

namespace midtone {

Cumulative::Cumulative(const Distribution& distribution) : mBefore{0} {
    for (const Counted& counted : distribution.values()) {
        mValues.push_back(counted.value);
        mBefore.push_back(mBefore.back() + counted.count);
    }
}

std::uint64_t Cumulative::countUpTo(double value) const {
    const auto end = std::ranges::upper_bound(mValues, value);
    return mBefore[static_cast<std::size_t>(end - mValues.begin())];
}

double Cumulative::shareUpTo(double value) const {
    return static_cast<double>(countUpTo(value)) / static_cast<double>(total());
}

double Cumulative::valueAt(double share) const {
    const auto rank =
        static_cast<std::uint64_t>(std::clamp(share, 0.0, 1.0) * static_cast<double>(total()));
    const auto next = std::upper_bound(mBefore.begin() + 1, mBefore.end() - 1, rank);
    return mValues[static_cast<std::size_t>(next - mBefore.begin() - 1)];
}

}  // namespace midtone
