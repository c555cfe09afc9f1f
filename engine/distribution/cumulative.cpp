#include "engine/distribution/cumulative.h"

#include <algorithm>
#include <cmath>
#include <functional>
#include <numeric>

namespace midtone {

namespace {

/// The median gap between the frequent values. A few odd ones between the steps do not count.
double stepOf(const Distribution& distribution) {
    constexpr std::size_t kMostSteps = 100'000;
    constexpr std::size_t kFewestLoneValues = 20;
    if (distribution.size() < 3 || distribution.size() > kMostSteps) {
        return 0;
    }
    const auto values = distribution.values();
    std::vector<std::uint64_t> counts(values.size());
    std::ranges::transform(values, counts.begin(), &Counted::count);
    std::ranges::sort(counts, std::greater());
    // Frequent are those that hold four fifths of the data, leaving aside a heap such as dry cells.
    const std::uint64_t total = std::reduce(counts.begin() + 1, counts.end());
    std::size_t last = 1;
    for (std::uint64_t held = counts[1]; held < total - total / 5; held += counts[last]) {
        ++last;
    }
    if (counts[last] == 1 && values.size() < kFewestLoneValues) {
        return 0;
    }
    std::vector<double> gaps;
    const Counted* previous = nullptr;
    for (const Counted& counted : values) {
        if (counted.count >= counts[last] && previous != nullptr) {
            gaps.push_back(counted.value - previous->value);
        }
        previous = counted.count >= counts[last] ? &counted : previous;
    }
    const auto middle = gaps.begin() + (std::ssize(gaps) - 1) / 2;
    std::ranges::nth_element(gaps, middle);
    return std::isfinite(*middle) ? *middle : 0;
}

}  // namespace

Cumulative::Cumulative(const Distribution& distribution) : mBefore{0}, mStep(stepOf(distribution)) {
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

double Cumulative::spreadCountUpTo(double value) const {
    auto i = static_cast<std::size_t>(std::ranges::upper_bound(mValues, value - mStep / 2) -
                                      mValues.begin());
    auto count = static_cast<double>(mBefore[i]);
    for (; i < mValues.size() && mValues[i] < value + mStep / 2; ++i) {
        count +=
            static_cast<double>(mBefore[i + 1] - mBefore[i]) * ((value - mValues[i]) / mStep + 0.5);
    }
    return count;
}

}  // namespace midtone
