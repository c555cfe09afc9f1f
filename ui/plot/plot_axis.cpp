#include "ui/plot/plot_axis.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "engine/base/number_text.h"
#include "engine/scale/scale.h"

namespace midtone {

PlotAxis::PlotAxis(std::shared_ptr<const Cumulative> values, const Recipe& recipe, bool isByRank)
    : mValues(std::move(values)), mIsByRank(isByRank), mLow(mValues->min()), mHigh(mValues->max()) {
    for (const auto& value : {typedCenter(recipe), recipe.min, recipe.max}) {
        mLow = std::min(mLow, value.value_or(mLow));
        mHigh = std::max(mHigh, value.value_or(mHigh));
    }
}

double PlotAxis::placeOf(double value) const {
    return mIsByRank ? (mValues->shareUpTo(justBelow(value)) + mValues->shareUpTo(value)) / 2
                     : std::clamp(shareOfWay(mLow, mHigh, value), 0.0, 1.0);
}

double PlotAxis::valueAt(double place) const {
    return mIsByRank ? mValues->valueAt(place)
                     : std::lerp(mLow, mHigh, std::clamp(place, 0.0, 1.0));
}

double PlotAxis::roundValueAt(double place, double reach) const {
    return roundestBetween(valueAt(place - reach), valueAt(place + reach));
}

bool isTooSkewedForBars(const Cumulative& values) {
    const auto placeOf = [&](double share) {
        return shareOfWay(values.min(), values.max(), values.valueAt(share));
    };
    return values.min() < values.max() && placeOf(0.9) - placeOf(0.1) < 0.08;
}

}  // namespace midtone
