#include <algorithm>
#include <cmath>
#include <utility>

#include "engine/distribution/ranks.h"
#include "engine/methods/rules.h"

namespace midtone {
namespace {

using Breaks = std::vector<double>;

/// Gives the value that lies this many steps from the center. Steps below it are negative.
using Stepper = std::function<double(int steps)>;

/// A side's breaks at whole steps, up to the first that reaches its end. The last class of `most`
/// takes all the rest.
Breaks stepsOn(Side side, const Stepper& valueAt, int most, const FitInput& input) {
    Breaks breaks;
    const double end = input.endOf(side);
    for (int step = 1; input.has(side) && step < most; ++step) {
        const double value = valueAt(side == Side::Below ? -step : step);
        if (!isFarther(side, end, value)) {
            break;
        }
        if (isFarther(side, value, breaks.empty() ? input.startOf(side) : breaks.back())) {
            breaks.push_back(value);
        }
    }
    if (input.has(side)) {
        breaks.push_back(end);
    }
    return breaks;
}

/// Gives each side as many steps as the budget allows when both get the same.
Classes classesAbout(const std::function<Breaks(Side, int most)>& breaksOf, const FitInput& input,
                     const Recipe& recipe) {
    const int budget = classBudget(input, recipe);
    checkRoomForBothSides(budget, input);
    for (int most = budget;; --most) {
        const Breaks below = breaksOf(Side::Below, most);
        const Breaks above = breaksOf(Side::Above, most);
        if (std::cmp_less_equal(below.size() + above.size(), budget)) {
            return divergingClasses(below, above, input, recipe);
        }
    }
}

/// Makes classes of the inner breaks that lie within the data.
Classes classesWithin(const Breaks& inner, const FitInput& input) {
    Breaks breaks{input.low};
    for (const double value : inner) {
        if (breaks.back() < value && value < input.high) {
            breaks.push_back(value);
        }
    }
    breaks.push_back(input.high);
    return sequentialClasses(breaks);
}

double sampleDeviation(const std::vector<Counted>& values, double mean) {
    // A power of two near the largest distance keeps the squares in range, and rounds nothing.
    const double farthest =
        std::max(mean / 2 - values.front().value / 2, values.back().value / 2 - mean / 2);
    if (values.size() < 2 || !(farthest > 0)) {
        return 0;
    }
    const double unit = std::ldexp(1.0, std::ilogb(farthest));
    WideNumber squares;
    WideNumber total;
    for (const auto& [value, count, weight] : values) {
        const double distance = (value / 2 - mean / 2) / unit;
        squares = squares + WideNumber{weight * distance * distance};
        total = total + WideNumber{weight};
    }
    const double size = Ranks(values).weightOf(0, values.size());
    return std::min(std::sqrt(squares.high / total.high * size / (size - 1)) * unit * 2, kLargest);
}

}  // namespace

Classes geometricClasses(const FitInput& input, const Recipe& recipe) {
    if (!input.center && input.low == input.high) {
        return classesWithin({}, input);
    }
    const Curve curve = logCurve(input, recipe, Side::Both);
    const auto valueAt = [&](double place) {
        const double value = std::clamp(curve.from(place), -kLargest, kLargest);
        return input.snapped(value, std::abs(value));
    };
    if (!input.center) {
        const int classes = classBudget(input, recipe);
        Breaks inner;
        for (int i = 1; i < classes; ++i) {
            inner.push_back(valueAt(curve.to(input.high) * i / classes));
        }
        return classesWithin(inner, input);
    }
    const auto reachOf = [&](Side side) { return std::abs(curve.to(input.endOf(side))); };
    const auto breaksOf = [&](Side side, int most) {
        const double reach = recipe.sides == Sides::Full
                                 ? reachOf(side)
                                 : std::max(reachOf(Side::Below), reachOf(Side::Above));
        return stepsOn(
            side, [&](int steps) { return valueAt(reach * steps / most); }, most, input);
    };
    return classesAbout(breaksOf, input, recipe);
}

Classes deviationClasses(const FitInput& input, const Recipe& recipe) {
    const auto values = weightyValues(input.values);
    const double mean = meanOf(values, input);
    const double deviation = sampleDeviation(values, mean);
    const double origin = input.center.value_or(mean);
    const Stepper valueAt = [&](int steps) {
        const double offset = std::clamp(steps * deviation, -kLargest, kLargest);
        return input.snapped(std::clamp(origin + offset, -kLargest, kLargest),
                             std::max(std::abs(origin), std::abs(offset)));
    };
    if (input.center) {
        return classesAbout(
            [&](Side side, int most) { return stepsOn(side, valueAt, most, input); }, input,
            recipe);
    }
    const int classes = classBudget(input, recipe);
    Breaks inner;
    for (int steps = -(classes - 1) / 2; steps <= (classes - 1) / 2; ++steps) {
        if (steps != 0 || classes % 2 == 0) {
            inner.push_back(valueAt(steps));
        }
    }
    return classesWithin(inner, input);
}

}  // namespace midtone
