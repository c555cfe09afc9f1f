#include "engine/methods/continuous.h"

#include <algorithm>
#include <cmath>
#include <span>

#include "engine/base/number_text.h"
#include "engine/distribution/ranks.h"
#include "engine/scale/scale.h"

namespace midtone {
namespace {

/// The borders between consecutive steps, as values or as deviations.
using Borders = std::vector<double>;

constexpr double kNearlyHalfAStep = 0.499999;

int lastStep(const Recipe& recipe) {
    const int last = kMaxClasses - 1 - (recipe.under ? 1 : 0) - (recipe.over ? 1 : 0);
    // The center needs a middle step.
    return recipe.center ? last - last % 2 : last;
}

/// From the highest value of each step but the last.
Classes stepsBetween(double low, double high, const Borders& highest) {
    Classes classes{{low}, {}};
    for (std::size_t step = 0; step <= highest.size(); ++step) {
        const double end = step < highest.size() ? std::min(highest[step], high) : high;
        const bool holdsAValue =
            classes.positions.empty() ? end >= low : end > classes.breaks.back();
        if (holdsAValue) {
            classes.breaks.push_back(end);
            classes.positions.push_back(static_cast<double>(step) /
                                        static_cast<double>(highest.size()));
        }
    }
    return classes;
}

/// From each side's borders, as values in order of distance. A border belongs to the inner step.
Classes stepsAroundCenter(const FitInput& input, Borders below, Borders above) {
    if (input.neutral) {
        below.front() = input.neutral->low;
        above.front() = input.neutral->high;
    }
    Borders highest;
    for (auto border = below.rbegin(); border != below.rend(); ++border) {
        highest.push_back(justBelow(std::min(*border, input.startOf(Side::Below))));
    }
    for (const double border : above) {
        highest.push_back(std::max(border, input.startOf(Side::Above)));
    }
    const double center = input.center.value();
    Classes classes =
        stepsBetween(std::min(input.low, center), std::max(input.high, center), highest);
    // A step for just the center is written as the center twice.
    std::replace(classes.breaks.begin() + 1, classes.breaks.end(), justBelow(center), center);
    return classes;
}

Borders evenBorders(double from, double to, int steps) {
    Borders borders;
    for (int step = 0; step < steps; ++step) {
        borders.push_back(std::lerp(from, to, (step + 0.5) / steps));
    }
    return borders;
}

/// The values at these places on the curve, none of them outside the interval.
Borders valuesAlong(const Curve& curve, Borders places, Interval within, const FitInput& input) {
    for (double& place : places) {
        const double value = std::clamp(curve.from(place), within.low, within.high);
        const double size = std::max(std::abs(value), std::abs(input.center.value_or(0)));
        place = std::clamp(input.snapped(value, size), within.low, within.high);
    }
    return places;
}

Borders curvedSide(CurveMaker makeCurve, Side side, const FitInput& input, const Recipe& recipe) {
    const double center = input.center.value();
    const bool isFull = recipe.sides == Sides::Full;
    const Curve curve = makeCurve(input, recipe, isFull ? side : Side::Both);
    const Interval whole{std::min(input.low, center), std::max(input.high, center)};
    const bool isBelow = side == Side::Below;
    const double own = isBelow ? -curve.to(whole.low) : curve.to(whole.high);
    const double reach = isFull ? own : std::max(-curve.to(whole.low), curve.to(whole.high));
    // The end of the side that sets the reach must stay beyond the last border.
    const auto inside = [&](double end) {
        return own == reach ? std::nextafter(end, center) : end;
    };
    return valuesAlong(
        curve, evenBorders(0, isBelow ? -reach : reach, lastStep(recipe) / 2),
        isBelow ? Interval{inside(whole.low), center} : Interval{center, inside(whole.high)},
        input);
}

/// Step 0 lies at the start of the range, and the last step at its end or, at full strength, at
/// the last of the values. Ties go to the step nearer `middle`. A value below the others may have
/// no rank.
Borders rankBorders(Interval range, std::optional<double> unranked, std::span<const Counted> values,
                    double strength, int steps, int middle) {
    double total = 0;
    for (const Counted& counted : values) {
        if (counted.weight == 0) {
            return rankBorders(range, unranked, weightyValues({values.begin(), values.end()}),
                               strength, steps, middle);
        }
        total += counted.weight;
    }
    Borders borders;
    const auto climb = [&borders](double from, double to, double step) {
        const int count = static_cast<int>(step) - static_cast<int>(borders.size());
        for (const double border : evenBorders(from, to, count)) {
            borders.push_back(std::min(border, std::nextafter(to, from)));
        }
    };
    double previous = range.low;
    double seen = 0;
    double nextPlace = kNearlyHalfAStep;
    for (std::size_t i = unranked ? 0 : 1; i <= values.size(); ++i) {
        const double value = i == 0 ? *unranked : values[i - 1].value;
        seen += i == 0 ? 0 : values[i - 1].weight;
        double place = total > 0 ? seen * steps / total : 0;
        if (strength < 1 && value > range.low) {
            place = std::lerp(shareOfWay(range.low, range.high, value) * steps, place, strength);
        }
        if (place > nextPlace) [[unlikely]] {
            climb(previous, value,
                  place > middle ? std::ceil(place - 0.5) : std::floor(place + 0.5));
            nextPlace = static_cast<double>(borders.size()) + kNearlyHalfAStep;
        }
        previous = value;
    }
    climb(previous, range.high, steps);
    return borders;
}

Borders equalizedDeviations(Side pool, const FitInput& input, const Recipe& recipe) {
    const auto values = deviations(input, pool);
    const double start = recipe.neutral.value_or(0);
    return rankBorders({start, std::max(start, input.reach(pool))}, std::nullopt, values,
                       recipe.strength.value_or(1), lastStep(recipe) / 2, 0);
}

Borders valuesOn(Side side, Borders borders, double center) {
    for (double& border : borders) {
        border = center + (side == Side::Below ? -border : border);
    }
    return borders;
}

}  // namespace

Classes curvedSteps(CurveMaker makeCurve, const FitInput& input, const Recipe& recipe) {
    if (input.center) {
        return stepsAroundCenter(input, curvedSide(makeCurve, Side::Below, input, recipe),
                                 curvedSide(makeCurve, Side::Above, input, recipe));
    }
    if (input.low == input.high) {
        return sequentialClasses({input.low, input.high});
    }
    const Curve curve = makeCurve(input, recipe, Side::Both);
    Borders highest =
        valuesAlong(curve, evenBorders(curve.to(input.low), curve.to(input.high), lastStep(recipe)),
                    {input.low, input.high}, input);
    for (std::size_t step = 0; step < highest.size(); ++step) {
        const double border = step < highest.size() / 2 ? justBelow(highest[step]) : highest[step];
        highest[step] = std::clamp(border, input.low, justBelow(input.high));
    }
    return stepsBetween(input.low, input.high, highest);
}

Classes equalizedSteps(const FitInput& input, const Recipe& recipe) {
    if (recipe.strength == 0) {
        return curvedSteps(straightCurve, input, recipe);
    }
    if (input.center) {
        const bool isFull = recipe.sides == Sides::Full;
        const Borders below = equalizedDeviations(isFull ? Side::Below : Side::Both, input, recipe);
        const Borders above = isFull ? equalizedDeviations(Side::Above, input, recipe) : below;
        return stepsAroundCenter(input, valuesOn(Side::Below, below, *input.center),
                                 valuesOn(Side::Above, above, *input.center));
    }
    // One value has no ranks to go by.
    if (input.values.size() == 1) {
        return curvedSteps(straightCurve, input, recipe);
    }
    const int steps = lastStep(recipe);
    return stepsBetween(input.low, input.high,
                        rankBorders({input.low, input.high}, input.values[0].value,
                                    std::span(input.values).subspan(1), recipe.strength.value_or(1),
                                    steps, steps / 2));
}

}  // namespace midtone
