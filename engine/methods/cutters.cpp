#include "engine/methods/cutters.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "engine/distribution/ranks.h"
#include "engine/scale/scale.h"

namespace midtone {
namespace {

using Breaks = std::vector<double>;

Cutter cutterFor(CutterMaker maker, std::vector<Counted> values, Interval range,
                 const Recipe& recipe) {
    if (const auto* const ofRange = std::get_if<RangeCutter>(&maker)) {
        return (*ofRange)(range, recipe);
    }
    if (values.empty()) {
        return [](int) { return Breaks(); };
    }
    return std::get<ValueCutter>(maker)(weightyValues(std::move(values)), recipe);
}

/// All the breaks, ends included, for the input's values in a range.
Breaks breaksOver(CutterMaker maker, Interval range, int classes, const FitInput& input,
                  const Recipe& recipe) {
    const bool isEven = std::holds_alternative<RangeCutter>(maker);
    const bool isLeft = closedOf(recipe) == Closed::Left;
    std::vector<Counted> values = input.values;
    std::erase_if(values, [&](const Counted& counted) {
        const double value = counted.value;
        return value < range.low || value > range.high ||
               (input.center && input.startOf(Side::Below) <= value &&
                value <= input.startOf(Side::Above));
    });
    Breaks breaks{range.low};
    for (double inner : cutterFor(maker, std::move(values), range, recipe)(classes)) {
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

Breaks ownBreaks(CutterMaker maker, Side side, int classes, const FitInput& input,
                 const Recipe& recipe) {
    if (!input.has(side)) {
        return {};
    }
    const auto [low, high] = std::minmax({input.startOf(side), input.endOf(side)});
    Breaks breaks = breaksOver(maker, {low, high}, classes, input, recipe);
    if (side == Side::Below) {
        std::ranges::reverse(breaks);
    }
    breaks.erase(breaks.begin());
    return breaks;
}

/// One side's breaks at the pooled deviations, as far as it reaches.
Breaks mirroredBreaks(CutterMaker maker, Side side, const Breaks& cuts, const FitInput& input,
                      const Recipe& recipe) {
    if (!input.has(side)) {
        return {};
    }
    const bool isEven = std::holds_alternative<RangeCutter>(maker);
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

/// One side's breaks at its own deviations.
Breaks outwardBreaks(CutterMaker maker, Side side, int classes, const FitInput& input,
                     const Recipe& recipe) {
    const Interval range{recipe.neutral.value_or(0), input.reach(side)};
    return mirroredBreaks(maker, side,
                          cutterFor(maker, deviations(input, side), range, recipe)(classes), input,
                          recipe);
}

Classes proportionalClasses(CutterMaker maker, int budget, const FitInput& input,
                            const Recipe& recipe) {
    const Interval range{recipe.neutral.value_or(0), input.reach(Side::Both)};
    const Cutter cutter = cutterFor(maker, deviations(input, Side::Both), range, recipe);
    for (int classes = budget;; --classes) {
        const Breaks cuts = cutter(classes);
        const Breaks below = mirroredBreaks(maker, Side::Below, cuts, input, recipe);
        const Breaks above = mirroredBreaks(maker, Side::Above, cuts, input, recipe);
        if (std::cmp_less_equal(below.size() + above.size(), budget)) {
            return divergingClasses(below, above, input, recipe);
        }
    }
}

}  // namespace

Classes cutClasses(CutterMaker maker, const FitInput& input, const Recipe& recipe, Alone alone) {
    const int budget = classBudget(input, recipe);
    if (!input.center) {
        const int classes = input.low == input.high ? 1 : budget;
        return sequentialClasses(
            breaksOver(maker, {input.low, input.high}, classes, input, recipe));
    }
    checkRoomForBothSides(budget, input);
    if (recipe.sides == Sides::Full) {
        const int half = std::max(1, budget / 2);
        const auto breaksOf = alone == Alone::Values ? ownBreaks : outwardBreaks;
        return divergingClasses(breaksOf(maker, Side::Below, half, input, recipe),
                                breaksOf(maker, Side::Above, half, input, recipe), input, recipe);
    }
    return proportionalClasses(maker, budget, input, recipe);
}

}  // namespace midtone
