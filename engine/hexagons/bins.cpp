#include "engine/hexagons/bins.h"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <utility>

#include "engine/base/errors.h"
#include "engine/base/number_text.h"
#include "engine/distribution/ranks.h"

namespace midtone {

std::size_t Bins::Hash::operator()(Node node) const noexcept {
    return static_cast<std::size_t>(node.along) * 0x9E3779B1U +
           static_cast<std::size_t>(node.across);
}

void Bins::add(Point point, double value) {
    if (!std::isfinite(point.x) || !std::isfinite(point.y)) {
        return;
    }
    spreadTo(point);
    Bin& bin = mBins[mLattice.centerNear(point)];
    ++bin.count;
    if (!std::isfinite(value)) {
        return;
    }
    if (++bin.valueCount == 1 ||
        (mAggregate == Aggregate::Min ? value < bin.extreme : value > bin.extreme)) {
        bin.extreme = value;
    }
    if (mPeriod && value == kFlatAspect) {
        ++bin.flatCount;
    } else if (mPeriod) {
        const Point heading = headingOf(value);
        bin.heading = {bin.heading.x + heading.x, bin.heading.y + heading.y};
        mHasFlats = mHasFlats && value >= 0;
    }
    bin.sum = bin.sum + WideNumber{value};
    if (mAggregate == Aggregate::Median) {
        bin.values.push_back(value);
    }
}

void Bins::spreadTo(Point point) {
    constexpr double kMostHexagonsInData = 1e9;
    const Point lowest{std::min(mLowest.x, point.x), std::min(mLowest.y, point.y)};
    const Point highest{std::max(mHighest.x, point.x), std::max(mHighest.y, point.y)};
    if (lowest != mLowest || highest != mHighest) {
        mLowest = lowest;
        mHighest = highest;
        mLattice.refuseMoreThan(kMostHexagonsInData, highest.x - lowest.x, highest.y - lowest.y);
    }
}

Point Bins::headingOf(double value) const {
    const double period = mPeriod.value();
    const double angle = 2 * std::numbers::pi * std::fmod(value, period) / period;
    return {std::cos(angle), std::sin(angle)};
}

double Bins::circularMeanOf(const Bin& bin) const {
    const double period = mPeriod.value();
    const Point flat = headingOf(kFlatAspect);
    const double flats = mHasFlats ? 0 : static_cast<double>(bin.flatCount);
    const double x = bin.heading.x + flats * flat.x;
    const double y = bin.heading.y + flats * flat.y;
    // Directions that cancel out have no mean.
    if (std::hypot(x, y) <= 1e-9 * static_cast<double>(bin.valueCount)) {
        return std::numeric_limits<double>::quiet_NaN();
    }
    const double mean = period * std::atan2(y, x) / (2 * std::numbers::pi);
    // The mean of 350 and 10 is 0, and not a hair below 360.
    const double noise = 1e-12 * period;
    const double turned = mean < -noise ? mean + period : mean;
    return roundestBetween(turned - noise, turned + noise);
}

double Bins::valueOf(const Bin& bin) const {
    if (mAggregate == Aggregate::Count) {
        return static_cast<double>(bin.count);
    }
    if (bin.valueCount == 0) {
        return std::numeric_limits<double>::quiet_NaN();
    }
    switch (mAggregate) {
        case Aggregate::Sum:
            return withoutNoise(bin.sum.high);
        case Aggregate::Mean: {
            if (mPeriod) {
                return circularMeanOf(bin);
            }
            // With the remainder, so that the mean of equal values is that value.
            const auto count = static_cast<double>(bin.valueCount);
            const double mean = bin.sum.high / count;
            const double rest = (bin.sum - WideNumber{mean} * WideNumber{count}).high / count;
            // Two means of 5.6 must not fall into different classes.
            return withoutNoise(mean + rest);
        }
        case Aggregate::Median:
            return withoutNoise(medianOf(Distribution::of(bin.values).values()));
        default:
            return bin.extreme;
    }
}

void Bins::checkMinCount() const {
    const auto fullest =
        std::ranges::max_element(mBins, {}, [](const auto& entry) { return entry.second.count; });
    if (fullest != mBins.end() && std::cmp_less(fullest->second.count, mMinCount)) {
        throw BadData(
            "No hexagon has {} points; the fullest has {}. Lower min-count, or raise the radius.",
            mMinCount, fullest->second.count);
    }
}

std::vector<Hexagon> Bins::hexagons() const {
    std::vector<Hexagon> all;
    all.reserve(mBins.size());
    for (const auto& [center, bin] : mBins) {
        if (std::cmp_greater_equal(bin.count, mMinCount)) {
            all.push_back({center, bin.count, valueOf(bin)});
        }
    }
    std::ranges::sort(all, [](const Hexagon& a, const Hexagon& b) { return a.center < b.center; });
    return all;
}

Distribution distributionOf(const std::vector<Hexagon>& hexagons, Origin origin) {
    std::vector<double> values(hexagons.size());
    std::ranges::transform(hexagons, values.begin(),
                           [](const Hexagon& hexagon) { return hexagon.value; });
    origin.kind = ValueKind::Features;
    origin.addSignIf(std::ranges::any_of(values, [](double value) { return std::isnan(value); }),
                     Sign::Missing);
    Distribution distribution = Distribution::of(std::move(values));
    distribution.setOrigin(std::move(origin));
    return distribution;
}

const Hexagon* findHexagon(const std::vector<Hexagon>& hexagons, Node center) {
    const auto found = std::ranges::partition_point(
        hexagons, [center](const Hexagon& hexagon) { return hexagon.center < center; });
    return found != hexagons.end() && found->center == center ? &*found : nullptr;
}

}  // namespace midtone
