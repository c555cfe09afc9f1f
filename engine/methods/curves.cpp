

#include <algorithm>
#include <cmath>
#include <limits>

#include "engine/base/errors.h"
#include "engine/base/exponentials.h"
#include "engine/distribution/ranks.h"
#include "engine/methods/rules.h"

namespace midtone {
namespace {

constexpr double kSquareRoot = 0.5;

// e to a higher power is near overflow.
constexpr double kHighestPower = 700;

/// The logarithm of a / b, also where that ratio is no double.
double logOfRatio(double a, double b) {
    const double ratio = a / b;
    return std::isnormal(ratio) ? portable::log(ratio)
                                : portable::log(std::abs(a)) - portable::log(std::abs(b));
}

double timesExp(double factor, double power) {
    return std::abs(power) < kHighestPower
               ? factor * portable::exp(power)
               : std::copysign(portable::exp(portable::log(std::abs(factor)) + power), factor);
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

double medianDeviation(FitInput input, Side side) {
    input.center = input.center.value_or(0);
    input.neutral.reset();
    const auto all = deviations(input, side);
    return all.empty() ? std::max(input.reach(side), std::numeric_limits<double>::min())
                       : medianOf(all);
}

}  // namespace

Curve straightCurve(const FitInput& input, const Recipe& /*recipe*/, Side /*side*/) {
    return mirrored(input.center.value_or(0), {std::identity(), std::identity()});
}

Curve logCurve(const FitInput& input, const Recipe& recipe, Side /*side*/) {
    const std::string_view name = recipe.method ? recipe.method->name : "log";
    const double origin = input.center.value_or(input.low);
    const double low = std::min(input.low, origin);
    const double high = std::max(input.high, origin);
    if (low == high) {
        return {[](double) { return 0.0; }, [=](double) { return origin; }};
    }
    if (input.center == 0) {
        throw BadData(
            "{} works on ratios, and there are none to a center of 0. Use symlog, or another "
            "center.",
            name);
    }
    if (low <= 0 && high >= 0) {
        throw BadData(
            "{} works on ratios, so it cannot reach or cross zero, and this scale "
            "runs from {:g} to {:g}. Use symlog, or set min above 0.",
            name, low, high);
    }
    const double sign = origin < 0 ? -1 : 1;
    return {[=](double value) { return sign * logOfRatio(value, origin); },
            [=](double place) { return timesExp(origin, sign * place); }};
}

Curve symlogCurve(const FitInput& input, const Recipe& recipe, Side side) {
    const double zone = recipe.linearZone ? *recipe.linearZone : medianDeviation(input, side);
    return mirrored(
        input.center.value_or(0),
        {[=](double distance) {
             const double ratio = distance / zone;
             return std::isfinite(ratio) ? portable::log1p(ratio) : logOfRatio(distance, zone);
         },
         [=](double place) {
             return place < kHighestPower ? zone * portable::expm1(place) : timesExp(zone, place);
         }});
}

Curve powerCurve(const FitInput& input, const Recipe& recipe, Side side) {
    const double exponent = recipe.exponent.value_or(kSquareRoot);
    const double reach =
        input.center ? input.reach(side) : std::max(std::abs(input.low), std::abs(input.high));
    const double unit = reach > 0 ? reach : 1;
    return mirrored(input.center.value_or(0),
                    {[=](double distance) { return portable::pow(distance / unit, exponent); },
                     [=](double place) { return unit * portable::pow(place, 1 / exponent); }});
}

}  // namespace midtone
