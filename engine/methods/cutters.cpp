#include "engine/methods/cutters.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "engine/base/errors.h"
#include "engine/distribution/ranks.h"
#include "engine/scale/scale.h"

namespace midtone {
namespace {

using Breaks = std::vector<double>;

Breaks evenBreaks(Interval range, int classes) {
    Breaks breaks;
    for (int i = 1; i < classes; ++i) {
        breaks.push_back(std::lerp(range.low, range.high, static_cast<double>(i) / classes));
    }
    return breaks;
}

Cutter cutterFor(std::vector<Counted> values, Interval range, const Recipe& recipe) {
    const Method method = methodOf(recipe);
    if (method == Method::Equal) {
        return [range](int classes) { return evenBreaks(range, classes); };
    }
    if (values.empty()) {
        return [](int) { return Breaks(); };
    }
    const auto make = method == Method::Quantile ? quantileCutter : naturalCutter;
    return make(weightyValues(std::move(values)), closedOf(recipe));
}

/// All the breaks, ends included, for the sample's values in a range.
Breaks breaksOver(Interval range, int classes, const FitInput& input, const Recipe& recipe) {
    const bool isEven = methodOf(recipe) == Method::Equal;
    const bool isLeft = closedOf(recipe) == Closed::Left;
    std::vector<Counted> values = input.values;
    std::erase_if(values, [&](const Counted& counted) {
        const double value = counted.value;
        return value < range.low || value > range.high ||
               (input.center && input.startOf(Side::Below) <= value &&
                value <= input.startOf(Side::Above));
    });
    Breaks breaks{range.low};
    for (double inner : cutterFor(std::move(values), range, recipe)(classes)) {
        if (isEven) {
            inner = input.snapped(inner, std::max(std::abs(range.low), std::abs(range.high)));
        }
        // The end whose class owns the break can stand twice: a class for just that value.
        const bool isLoneEnd = !isEven && inner == (isLeft ? range.high : range.low);
        if (isLoneEnd || (inner > breaks.back() && inner < range.high)) {
            breaks.push_back(inner);
        }
    }
    breaks.push_back(range.high);
    return breaks;
}

Breaks ownBreaks(Side side, int classes, const FitInput& input, const Recipe& recipe) {
    if (!input.has(side)) {
        return {};
    }
    const auto [low, high] = std::minmax({input.startOf(side), input.endOf(side)});
    Breaks breaks = breaksOver({low, high}, classes, input, recipe);
    if (side == Side::Below) {
        std::reverse(breaks.begin(), breaks.end());
    }
    breaks.erase(breaks.begin());
    return breaks;
}

/// One side's breaks at the pooled deviations, as far as it reaches.
Breaks mirroredBreaks(Side side, const Breaks& cuts, const FitInput& input, const Recipe& recipe) {
    if (!input.has(side)) {
        return {};
    }
    const bool isEven = methodOf(recipe) == Method::Equal;
    const bool isLeft = closedOf(recipe) == Closed::Left;
    const double end = input.endOf(side);
    Breaks breaks;
    double outer = isEven ? input.valueAt(side, input.reach(Side::Both)) : end;
    for (const double cut : cuts) {
        double value = input.valueAt(side, cut);
        if (!isFarther(side, end, value) && (isEven || !isLeft || value != end)) {
            outer = isEven ? value : end;
            break;
        }
        // Below the center the other class would own a break, and part equal deviations.
        if (!isEven && side == Side::Below && input.holds(value)) {
            value = isLeft ? justAbove(value) : justBelow(value);
        }
        if (isFarther(side, value, breaks.empty() ? input.startOf(side) : breaks.back())) {
            breaks.push_back(value);
        }
    }
    breaks.push_back(isFarther(side, outer, end) ? outer : end);
    return breaks;
}

Classes proportionalClasses(int budget, const FitInput& input, const Recipe& recipe) {
    const Interval range{recipe.neutral.value_or(0), input.reach(Side::Both)};
    const Cutter cutter = cutterFor(deviations(input, Side::Both), range, recipe);
    for (int classes = budget;; --classes) {
        const Breaks cuts = cutter(classes);
        const Breaks below = mirroredBreaks(Side::Below, cuts, input, recipe);
        const Breaks above = mirroredBreaks(Side::Above, cuts, input, recipe);
        if (std::cmp_less_equal(below.size() + above.size(), budget)) {
            return divergingClasses(below, above, input, recipe);
        }
    }
}

}  // namespace

Classes cutClasses(const FitInput& input, const Recipe& recipe) {
    const int budget = classBudget(input, recipe);
    if (!input.center) {
        const int classes = input.low == input.high ? 1 : budget;
        return sequentialClasses(breaksOver({input.low, input.high}, classes, input, recipe));
    }
    if (budget < 2 && input.has(Side::Below) && input.has(Side::Above)) {
        throw BadData(
            fmt::format("One class cannot hold both sides of {}. Raise classes.", *input.center));
    }
    if (recipe.sides == Sides::Full) {
        const int half = std::max(1, budget / 2);
        return divergingClasses(ownBreaks(Side::Below, half, input, recipe),
                                ownBreaks(Side::Above, half, input, recipe), input, recipe);
    }
    return proportionalClasses(budget, input, recipe);
}

}  // namespace midtone
