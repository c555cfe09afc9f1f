#include "engine/methods/fit_input.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>

#include "engine/base/errors.h"
#include "engine/base/number_text.h"
#include "engine/distribution/ranks.h"

namespace midtone {
namespace {

double distance(double from, double to) {
    return std::clamp(to - from, 0.0, kLargest);
}

auto firstFrom(const std::vector<Counted>& values, double value) {
    return std::ranges::partition_point(
        values, [value](const Counted& counted) { return counted.value < value; });
}

void applyLimits(FitInput& input, const Distribution& distribution, const Recipe& recipe,
                 bool needsValues) {
    keepWithin(input, recipe.min.value_or(distribution.min()),
               recipe.max.value_or(distribution.max()));
    if (!input.values.empty()) {
        return;
    }
    if (recipe.breaks && !needsValues) {
        input.low = recipe.min.value_or(std::min(recipe.breaks->front(), input.high));
        input.high = recipe.max.value_or(std::max(recipe.breaks->back(), input.low));
    } else if (needsValues || !recipe.min || !recipe.max) {
        throw BadData(
            distribution.isEmpty()
                ? "There are no values to fit: the data are empty, or every value is missing. "
                  "Check the band or field, and any filter."
                : fmt::format("No value lies within min and max: the data run from {:g} to {:g}. "
                              "Widen the limits.",
                              distribution.min(), distribution.max()));
    }
}

void applyWeights(FitInput& input, const Recipe& recipe) {
    if (const auto weight = weightToRead(recipe)) {
        const auto hasWeight = [](const Counted& counted) { return counted.weight > 0; };
        if (!input.values.empty() && std::ranges::none_of(input.values, hasWeight)) {
            throw BadData("Every value's weight ({}) is zero or missing. Choose another weight.",
                          *weight);
        }
        return;
    }
    for (Counted& counted : input.values) {
        counted.weight = static_cast<double>(counted.count);
    }
}

void applyClip(FitInput& input, const std::vector<double>& percentiles) {
    const auto weighty = weightyValues(input.values);
    const Ranks ranks(weighty);
    const double low = ranks.quantile(percentiles[0], 100);
    const double high = ranks.quantile(percentiles[1], 100);
    const bool wasVaried = input.values.size() > 1;
    keepWithin(input, low, high);
    if ((wasVaried && low == high) || input.values.empty()) {
        throw BadData("clip {} leaves {} to fit. Clip less, or not at all.",
                      fmt::join(percentiles, ","),
                      low == high ? fmt::format("only the value {}", low) : "no value");
    }
}

double centerOf(const FitInput& input, const Center& center) {
    if (const double* const typed = std::get_if<double>(&center)) {
        return *typed;
    }
    if (center == Center(Average::Mean)) {
        return meanOf(weightyValues(input.values), input);
    }
    const double median = medianOf(input.values);
    return input.snapped(median, std::abs(median));
}

}  // namespace

double meanOf(std::span<const Counted> values, const FitInput& input) {
    WideNumber total;
    for (const Counted& counted : values) {
        total = total + WideNumber{counted.weight};
    }
    // In halves, which cannot overflow.
    WideNumber mean;
    double size = 0;
    for (const auto& [value, count, weight] : values) {
        const double part = value / 2 * (weight / total.high);
        mean = mean + WideNumber{part};
        size += std::abs(part);
    }
    return std::clamp(input.snapped(2 * mean.high, size), input.low, input.high);
}

double FitInput::startOf(Side side) const {
    if (!neutral) {
        return center.value();
    }
    return side == Side::Below ? neutral->low : neutral->high;
}

double FitInput::endOf(Side side) const {
    return side == Side::Below ? std::min(low, startOf(side)) : std::max(high, startOf(side));
}

double FitInput::reach(Side side) const {
    return std::max(side == Side::Above ? 0 : distance(low, center.value()),
                    side == Side::Below ? 0 : distance(center.value(), high));
}

bool FitInput::holds(double value) const {
    const auto found = firstFrom(values, value);
    return found != values.end() && found->value == value;
}

double FitInput::snapped(double computed, double size) const {
    // The second bound is for data that lie only a few digits apart, far from zero.
    const double noise = std::min(1e-14 * size, 1e-6 * distance(low, high));
    auto nearest = firstFrom(values, computed);
    if (nearest != values.begin() &&
        (nearest == values.end() || computed - (nearest - 1)->value < nearest->value - computed)) {
        --nearest;
    }
    constexpr int kShortDecimal = 12;
    for (const double meant : {nearest == values.end() ? low : nearest->value, low, high, 0.0,
                               roundToDigits(computed, kShortDecimal)}) {
        if (std::abs(meant - computed) <= noise) {
            return meant;
        }
    }
    return computed;
}

double FitInput::valueAt(Side side, double deviation) const {
    const double middle = center.value();
    const double offset = side == Side::Below ? -deviation : deviation;
    const double value = snapped(std::clamp(middle + offset, -kLargest, kLargest),
                                 std::max(std::abs(middle), deviation));
    if (deviation == 0) {
        return middle;
    }
    return side == Side::Below ? std::min(value, middle) : std::max(value, middle);
}

void keepWithin(FitInput& input, double low, double high) {
    input.low = low;
    input.high = high;
    auto& values = input.values;
    for (; !values.empty() && values.back().value > high; values.pop_back()) {
        input.countAbove += values.back().count;
    }
    auto first = values.begin();
    for (; first != values.end() && first->value < low; ++first) {
        input.countBelow += first->count;
    }
    values.erase(values.begin(), first);
}

FitInput fitInputOf(const Distribution& distribution, const Recipe& recipe, bool needsValues) {
    FitInput input;
    input.values = distribution.values();
    applyLimits(input, distribution, recipe, needsValues);
    applyWeights(input, recipe);
    if (recipe.clip) {
        applyClip(input, *recipe.clip);
    }
    if (recipe.center) {
        input.center = centerOf(input, *recipe.center);
    }
    if (const auto halfWidth = recipe.neutral) {
        input.neutral = {input.valueAt(Side::Below, *halfWidth),
                         input.valueAt(Side::Above, *halfWidth)};
    }
    if (recipe.weight == kDistinctWeight) {
        for (Counted& counted : input.values) {
            counted = {counted.value, counted.count, 1};
        }
    }
    return input;
}

std::vector<Counted> deviations(const FitInput& input, Side side) {
    const double center = input.center.value();
    const Interval inner{input.startOf(Side::Below), input.startOf(Side::Above)};
    const auto& values = input.values;
    auto below = std::make_reverse_iterator(side == Side::Above ? values.begin()
                                                                : firstFrom(values, inner.low));
    auto above = side == Side::Below
                     ? values.end()
                     : std::ranges::upper_bound(values, inner.high, {}, &Counted::value);

    // 0.3 − 0.2 and 0.2 − 0.1 differ in their last digit, but are one deviation.
    constexpr double kNoise = 4 * std::numeric_limits<double>::epsilon();
    std::vector<Counted> distinct;
    double groupEnd = -1;
    distinct.reserve(static_cast<std::size_t>((values.rend() - below) + (values.end() - above)));
    while (below != values.rend() || above != values.end()) {
        const bool isBelow = above == values.end() ||
                             (below != values.rend() &&
                              distance(below->value, center) <= distance(center, above->value));
        Counted deviation = isBelow ? *below++ : *above++;
        deviation.value =
            isBelow ? distance(deviation.value, center) : distance(center, deviation.value);
        if (deviation.value > groupEnd) {
            distinct.emplace_back();
            groupEnd = deviation.value + kNoise * deviation.value + kNoise * std::abs(center);
        }
        Counted& group = distinct.back();
        group = {deviation.value, group.count + deviation.count, group.weight + deviation.weight};
    }
    return distinct;
}

}  // namespace midtone
