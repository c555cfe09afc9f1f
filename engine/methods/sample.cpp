#include "engine/methods/sample.h"

#include <fmt/format.h>

#include <algorithm>
#include <cassert>
#include <cmath>
#include <limits>
#include <numeric>

#include "engine/errors.h"

namespace midtone {
namespace {

double distance(double from, double to) {
    return std::clamp(to - from, 0.0, std::numeric_limits<double>::max());
}

}  // namespace

double Sample::reachBelow() const {
    return distance(low, center.value());
}

double Sample::reachAbove() const {
    return distance(center.value(), high);
}

bool Sample::holdsCenter() const {
    return std::any_of(values.begin(), values.end(),
                       [this](const Counted& counted) { return counted.value == center; });
}

Sample sampleOf(const Distribution& distribution, const Recipe& recipe) {
    Sample sample;
    sample.center = recipe.center;
    sample.values = distribution.values();
    std::erase_if(sample.values, [&](const Counted& counted) {
        const bool isBelow = recipe.min && counted.value < *recipe.min;
        const bool isAbove = recipe.max && counted.value > *recipe.max;
        sample.countBelow += isBelow ? counted.count : 0;
        sample.countAbove += isAbove ? counted.count : 0;
        return isBelow || isAbove;
    });
    const bool limitsSuffice = recipe.min && recipe.max && !needsDistribution(methodOf(recipe));
    if (sample.values.empty() && !limitsSuffice) {
        if (distribution.isEmpty()) {
            throw BadData(
                "There are no values to fit: the data are empty, or every value is missing. "
                "Check the band or field, and any filter.");
        }
        throw BadData(fmt::format(
            "No value lies within min and max: the data run from {} to {}. Widen the limits.",
            distribution.min(), distribution.max()));
    }
    sample.low = recipe.min.value_or(distribution.min());
    sample.high = recipe.max.value_or(distribution.max());
    return sample;
}

std::vector<Counted> deviations(const Sample& sample, Side side) {
    const double center = sample.center.value();
    std::vector<Counted> all;
    std::ptrdiff_t below = 0;
    for (const auto& [value, count] : sample.values) {
        if (value < center && side != Side::Above) {
            all.push_back({distance(value, center), count});
            ++below;
        } else if (value > center && side != Side::Below) {
            all.push_back({distance(center, value), count});
        }
    }
    std::reverse(all.begin(), all.begin() + below);
    std::inplace_merge(all.begin(), all.begin() + below, all.end(),
                       [](const Counted& a, const Counted& b) { return a.value < b.value; });

    // 0.3 − 0.2 and 0.2 − 0.1 differ in their last digit, but are one deviation.
    constexpr double kNoise = 4 * std::numeric_limits<double>::epsilon();
    std::vector<Counted> distinct;
    double groupEnd = -1;
    for (const Counted& deviation : all) {
        if (deviation.value > groupEnd) {
            distinct.emplace_back();
            groupEnd = deviation.value + kNoise * deviation.value + kNoise * std::abs(center);
        }
        distinct.back() = {deviation.value, distinct.back().count + deviation.count};
    }
    return distinct;
}

double medianOf(const std::vector<Counted>& values) {
    assert(!values.empty());
    std::uint64_t total = 0;
    for (const Counted& counted : values) {
        total += counted.count;
    }
    std::size_t middle = 0;
    std::uint64_t seen = values[0].count;
    while (2 * seen < total) {
        seen += values[++middle].count;
    }
    return 2 * seen == total ? std::midpoint(values[middle].value, values[middle + 1].value)
                             : values[middle].value;
}

}  // namespace midtone
