#include "engine/methods/continuous.h"

#include <algorithm>
#include <cmath>
#include <limits>

#include "engine/scale.h"

namespace midtone {
namespace {

constexpr int kLastStep = kMaxClasses - 1;
constexpr int kStepsASide = kLastStep / 2;

/// The borders between consecutive steps, as values or as deviations.
using Borders = std::vector<double>;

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

Classes stepsAroundCenter(const Sample& sample, const Borders& below, const Borders& above) {
    const double center = sample.center.value();
    Borders highest;
    for (auto deviation = below.rbegin(); deviation != below.rend(); ++deviation) {
        highest.push_back(justBelow(center - *deviation));
    }
    for (const double deviation : above) {
        highest.push_back(center + deviation);
    }
    return stepsBetween(std::min(sample.low, center), std::max(sample.high, center), highest);
}

Borders evenBorders(double from, double to, int steps) {
    Borders borders;
    for (int step = 0; step < steps; ++step) {
        borders.push_back(std::lerp(from, to, (step + 0.5) / steps));
    }
    return borders;
}

/// Step 0 lies at `start`, and the last step at the last of the values, which are all beyond it.
/// Ties go to the step nearer `middle`.
Borders rankBorders(double start, std::span<const Counted> values, int steps, int middle) {
    double total = 0;
    for (const Counted& counted : values) {
        total += static_cast<double>(counted.count);
    }
    Borders borders;
    double seen = 0;
    double previous = start;
    for (const auto& [value, count] : values) {
        seen += static_cast<double>(count);
        const double place = seen * steps / total;
        const double step = place > middle ? std::ceil(place - 0.5) : std::floor(place + 0.5);
        const int climb = static_cast<int>(step) - static_cast<int>(borders.size());
        for (const double border : evenBorders(previous, value, climb)) {
            borders.push_back(std::min(border, justBelow(value)));
        }
        previous = value;
    }
    borders.resize(static_cast<std::size_t>(steps), start);
    return borders;
}

}  // namespace

Classes linearSteps(const Sample& sample, const Recipe& recipe) {
    if (sample.center) {
        const double longer = std::max(sample.reachBelow(), sample.reachAbove());
        const bool isFull = recipe.sides == Sides::Full;
        return stepsAroundCenter(
            sample, evenBorders(0, isFull ? sample.reachBelow() : longer, kStepsASide),
            evenBorders(0, isFull ? sample.reachAbove() : longer, kStepsASide));
    }
    if (sample.low == sample.high) {
        return sequentialClasses({sample.low, sample.high});
    }
    Borders highest = evenBorders(sample.low, sample.high, kLastStep);
    for (std::size_t step = 0; step < highest.size(); ++step) {
        const double border = step < kStepsASide ? justBelow(highest[step]) : highest[step];
        highest[step] = std::clamp(border, sample.low, justBelow(sample.high));
    }
    return stepsBetween(sample.low, sample.high, highest);
}

Classes equalizedSteps(const Sample& sample, const Recipe& recipe) {
    if (sample.center) {
        const auto bordersOf = [&sample](Side side) {
            return rankBorders(0, deviations(sample, side), kStepsASide, 0);
        };
        if (recipe.sides == Sides::Full) {
            return stepsAroundCenter(sample, bordersOf(Side::Below), bordersOf(Side::Above));
        }
        const Borders pooled = bordersOf(Side::Both);
        return stepsAroundCenter(sample, pooled, pooled);
    }
    const std::span values(sample.values);
    if (values.size() == 1) {
        return sequentialClasses({sample.low, sample.high});
    }
    return stepsBetween(sample.low, sample.high,
                        rankBorders(values[0].value, values.subspan(1), kLastStep, kStepsASide));
}

}  // namespace midtone
