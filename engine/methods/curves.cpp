#include "engine/methods/curves.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <limits>

#include "engine/base/errors.h"
#include "engine/distribution/ranks.h"

namespace midtone {
namespace {

constexpr double kSquareRoot = 0.5;

// e to a higher power is near overflow.
constexpr double kHighestPower = 700;

/// The logarithm of a / b, also where that ratio is no double.
double logOfRatio(double a, double b) {
    const double ratio = a / b;
    return std::isnormal(ratio) ? std::log(ratio) : std::log(std::abs(a)) - std::log(std::abs(b));
}

double timesExp(double factor, double power) {
    return std::abs(power) < kHighestPower
               ? factor * std::exp(power)
               : std::copysign(std::exp(std::log(std::abs(factor)) + power), factor);
}

/// From a curve on the distances from the origin.
Curve mirrored(double origin, const Curve& outward) {
    return {
        [=](double value) {
            const double distance = std::min(std::abs(value - origin), kLargest);
            return std::copysign(outward.to(distance), value - origin);
        },
        [=](double place) { return origin + std::copysign(outward.from(std::abs(place)), place); }};
}

Curve logCurve(const Sample& sample) {
    const double origin = sample.center.value_or(sample.low);
    const double low = std::min(sample.low, origin);
    const double high = std::max(sample.high, origin);
    if (low == high) {
        return {[](double) { return 0.0; }, [=](double) { return origin; }};
    }
    if (sample.center == 0) {
        throw BadData(
            "log works on ratios, and there are none to a center of 0. Use symlog, or another "
            "center.");
    }
    if (low <= 0 && high >= 0) {
        throw BadData(
            fmt::format("log works on ratios, so it cannot reach or cross zero, and this scale "
                        "runs from {:g} to {:g}. Use symlog, or set min above 0.",
                        low, high));
    }
    const double sign = origin < 0 ? -1 : 1;
    return {[=](double value) { return sign * logOfRatio(value, origin); },
            [=](double place) { return timesExp(origin, sign * place); }};
}

double medianDeviation(Sample sample, Side side) {
    sample.center = sample.center.value_or(0);
    sample.neutral.reset();
    const auto all = deviations(sample, side);
    return all.empty() ? std::max(sample.reach(side), std::numeric_limits<double>::min())
                       : medianOf(all);
}

Curve symlogCurve(const Sample& sample, const Recipe& recipe, Side side) {
    const double zone = recipe.linearZone ? *recipe.linearZone : medianDeviation(sample, side);
    return mirrored(
        sample.center.value_or(0),
        {[=](double distance) {
             const double ratio = distance / zone;
             return std::isfinite(ratio) ? std::log1p(ratio) : logOfRatio(distance, zone);
         },
         [=](double place) {
             return place < kHighestPower ? zone * std::expm1(place) : timesExp(zone, place);
         }});
}

Curve powerCurve(const Sample& sample, const Recipe& recipe, Side side) {
    const double exponent = recipe.exponent.value_or(kSquareRoot);
    const double reach =
        sample.center ? sample.reach(side) : std::max(std::abs(sample.low), std::abs(sample.high));
    const double unit = reach > 0 ? reach : 1;
    return mirrored(sample.center.value_or(0),
                    {[=](double distance) { return std::pow(distance / unit, exponent); },
                     [=](double place) { return unit * std::pow(place, 1 / exponent); }});
}

}  // namespace

Curve curveFor(const Sample& sample, const Recipe& recipe, Side side) {
    switch (methodOf(recipe)) {
        case Method::Log:
            return logCurve(sample);
        case Method::Symlog:
            return symlogCurve(sample, recipe, side);
        case Method::Power:
            return powerCurve(sample, recipe, side);
        default:
            return mirrored(sample.center.value_or(0), {std::identity(), std::identity()});
    }
}

}  // namespace midtone
