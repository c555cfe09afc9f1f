#include "ui/plot/height_axis.h"

#include <algorithm>
#include <cmath>

#include "engine/base/interval.h"
#include "engine/base/number_text.h"
#include "ui/plot/plot_axis.h"

namespace midtone {

HeightAxis::HeightAxis(const Cumulative& values) : mLow(values.min()), mHigh(values.max()) {
    if (!isTooSkewedForBars(values)) {
        return;
    }
    constexpr int kSamples = 20;
    double smallest = std::max(-mLow, mHigh);
    for (int i = 1; i <= kSamples; ++i) {
        const double size = std::abs(values.valueAt(1.0 * i / kSamples));
        smallest = size > 0 ? std::min(smallest, size) : smallest;
    }
    constexpr double kMostRatio = 1e30;
    mSmallest = timesPowerOfTen(
        1, decimalExponent(std::max(smallest, std::max(-mLow, mHigh) / kMostRatio)));
}

double HeightAxis::heightOf(double value) const {
    const auto bent = [this](double own) { return mSmallest ? std::asinh(own / *mSmallest) : own; };
    return shareOfWay(bent(mLow), bent(mHigh), bent(value));
}

std::vector<double> HeightAxis::ticks(double gap) const {
    std::vector<double> offered{0};
    if (mSmallest) {
        for (int power = decimalExponent(std::max(-mLow, mHigh));
             power >= decimalExponent(*mSmallest); --power) {
            offered.insert(offered.end(), {timesPowerOfTen(1, power), timesPowerOfTen(-1, power)});
        }
    }
    // Where the values span less than a decade, these are all that there is.
    for (const auto& [from, to] : {std::pair(0.75, 1.0), {0.0, 0.25}, {0.35, 0.65}}) {
        offered.push_back(
            roundestBetween(std::lerp(mLow, mHigh, from), std::lerp(mLow, mHigh, to)));
    }
    std::vector<double> chosen;
    for (const double value : offered) {
        const auto isNear = [&](double other) {
            return std::abs(heightOf(other) - heightOf(value)) < gap;
        };
        if (mLow <= value && value <= mHigh && std::ranges::none_of(chosen, isNear)) {
            chosen.push_back(value);
        }
    }
    return chosen;
}

}  // namespace midtone
