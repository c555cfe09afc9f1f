
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <limits>

#include "engine/base/errors.h"
#include "engine/base/number_text.h"
#include "engine/methods/rules.h"

namespace midtone {
namespace {

constexpr int kReliableDigits = std::numeric_limits<double>::digits10;

/// The numbers origin + i × step, as one would write them: 3 × 0.1 is 0.3.
struct Grid {
    double origin;
    double step;

    [[nodiscard]] double at(double i) const {
        const double offset = std::clamp(i * step, -kLargest, kLargest);
        // In halves, since the offset alone may overflow.
        const double sum = std::clamp(2 * (origin / 2 + i * (step / 2)), -kLargest, kLargest);
        if (i == 0 || sum == 0) {
            return i == 0 ? origin : 0;
        }
        const int cancelled =
            decimalExponent(std::max(std::abs(origin), std::abs(offset))) - decimalExponent(sum);
        if (cancelled >= kReliableDigits) {
            return 0;
        }
        return roundToDigits(sum, kReliableDigits - std::max(0, cancelled));
    }

    /// The lowest i whose number is at or above the value.
    [[nodiscard]] double ceiling(double value) const {
        const double nearest = std::round(value / step - origin / step);
        return at(nearest) >= value ? nearest : nearest + 1;
    }

    [[nodiscard]] double floor(double value) const { return -Grid{-origin, step}.ceiling(-value); }

    /// Whether doubles as large as this can tell the grid's numbers apart.
    [[nodiscard]] bool isResolvedAt(double size) const { return step > size * 1e-13; }
};

struct Range {
    double origin;
    double low;
    double high;

    [[nodiscard]] double size() const { return std::max(std::abs(low), std::abs(high)); }

    [[nodiscard]] double classesWith(double step) const {
        const Grid grid{origin, step};
        return grid.isResolvedAt(size()) ? grid.ceiling(high) - grid.floor(low)
                                         : std::numeric_limits<double>::infinity();
    }
};

Range rangeToCover(const FitInput& input, const Recipe& recipe) {
    Range range{input.center.value_or(0), input.low, input.high};
    if (input.center) {
        range.low = std::min(range.low, range.origin);
        range.high = std::max(range.high, range.origin);
    }
    if (const Grid grid{range.origin, recipe.interval.value_or(0)};
        grid.isResolvedAt(range.size())) {
        range.low = grid.at(grid.floor(range.low));
        range.high = grid.at(grid.ceiling(range.high));
    }
    return range;
}

/// The smallest of 1, 2 and 5 times a power of ten (times the interval) that fits, if any does.
std::optional<double> automaticStep(const Range& range, const Recipe& recipe, int classes) {
    const double unit = recipe.interval.value_or(1);
    const double width = std::min(range.high - range.low, kLargest);
    const int firstExponent = recipe.interval ? 0 : decimalExponent(width) - 3;
    for (int exponent = firstExponent;; ++exponent) {
        for (const double factor : {1.0, 2.0, 5.0}) {
            const double step =
                timesPowerOfTen(roundToDigits(unit * factor, kReliableDigits), exponent);
            if (!std::isfinite(step)) {
                return std::nullopt;
            }
            if (range.classesWith(step) <= classes) {
                return step;
            }
        }
    }
}

double chooseStep(const Range& range, const Recipe& recipe, int classes) {
    for (const double step : recipe.steps.value_or(std::vector<double>())) {
        if (range.classesWith(step) <= classes) {
            return step;
        }
    }
    const auto automatic = automaticStep(range, recipe, classes);
    if (!automatic) {
        throw BadData(
            "No step covers {} to {} in {} class{}, because {} is always a break. Raise classes.",
            range.low, range.high, classes, classes == 1 ? "" : "es", range.origin);
    }
    if (recipe.steps) {
        throw BadData(
            "None of the steps ({}) covers {:g} to {:g} in {} classes or fewer. A step of {} "
            "would: add it to steps, or raise classes.",
            fmt::join(*recipe.steps, ", "), range.low, range.high, classes, *automatic);
    }
    return *automatic;
}

std::vector<double> beyondStart(Side side, std::vector<double> breaks, const FitInput& input) {
    std::erase_if(breaks, [&](double value) {
        return !input.has(side) || !isFarther(side, value, input.startOf(side));
    });
    return breaks;
}

}  // namespace

Classes roundClasses(const FitInput& input, const Recipe& recipe) {
    if (!input.center && input.low == input.high) {
        return sequentialClasses({input.low, input.high});
    }
    const Range range = rangeToCover(input, recipe);
    if (range.low == range.high) {
        return divergingClasses({}, {}, input, recipe);
    }
    const Grid grid{range.origin, chooseStep(range, recipe, classBudget(input, recipe))};
    const auto first = static_cast<std::int64_t>(grid.floor(range.low));
    const auto last = static_cast<std::int64_t>(grid.ceiling(range.high));
    std::vector<double> breaks;
    for (auto i = first; i <= last; ++i) {
        breaks.push_back(grid.at(static_cast<double>(i)));
    }
    if (!input.center) {
        return sequentialClasses(breaks);
    }
    return divergingClasses(beyondStart(Side::Below, {breaks.rbegin(), breaks.rend()}, input),
                            beyondStart(Side::Above, breaks, input), input, recipe);
}

}  // namespace midtone
