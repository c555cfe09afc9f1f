#include <algorithm>
#include <cmath>
#include <utility>

#include "engine/distribution/ranks.h"
#include "engine/methods/rules.h"

namespace midtone {
namespace {

/// Serves breaks that are known beforehand, without those that ties make equal.
Cutter cutterOf(std::vector<double> breaks) {
    breaks.erase(std::unique(breaks.begin(), breaks.end()), breaks.end());
    return [all = std::move(breaks)](int classes) {
        return std::vector(all.begin(),
                           all.begin() + std::min<std::ptrdiff_t>(classes - 1, std::ssize(all)));
    };
}

FitInput inputOf(std::vector<Counted> values) {
    FitInput input;
    input.low = values.front().value;
    input.high = values.back().value;
    input.values = std::move(values);
    return input;
}

}  // namespace

Cutter percentileCutter(std::vector<Counted> values, const Recipe& recipe) {
    const Ranks ranks(values);
    std::vector<double> breaks;
    for (const double percent : recipe.cuts.value_or(std::vector<double>())) {
        breaks.push_back(ranks.quantile(percent, 100));
    }
    return cutterOf(breaks);
}

Cutter boxCutter(std::vector<Counted> values, const Recipe& /*recipe*/) {
    const FitInput input = inputOf(std::move(values));
    const Ranks ranks(input.values);
    const double first = ranks.quantile(1, 4);
    const double third = ranks.quantile(3, 4);
    const auto fenceAt = [&](double value) {
        return input.snapped(std::clamp(value, input.low, input.high),
                             std::max(std::abs(first), std::abs(third)));
    };
    std::vector breaks{first, ranks.quantile(2, 4), third};
    // A value on a fence is no outlier, so a fence at the data's end parts nothing.
    if (const double fence = fenceAt(first - 1.5 * (third - first)); fence > input.low) {
        breaks.insert(breaks.begin(), std::min(fence, first));
    }
    if (const double fence = fenceAt(third + 1.5 * (third - first)); fence < input.high) {
        breaks.push_back(std::max(fence, third));
    }
    return cutterOf(breaks);
}

Cutter headTailCutter(std::vector<Counted> values, const Recipe& /*recipe*/) {
    const FitInput input = inputOf(std::move(values));
    const Ranks ranks(input.values);
    const std::size_t end = input.values.size();
    std::vector<double> breaks;
    for (std::size_t first = 0; first + 1 < end;) {
        const auto rest = std::span(input.values).subspan(first);
        const double mean = std::clamp(meanOf(rest, input), rest.front().value,
                                       std::nextafter(input.high, -kLargest));
        breaks.push_back(mean);
        const std::size_t head = firstAbove(input.values, mean);
        if (5 * ranks.weightOf(head, end) > 2 * ranks.weightOf(first, end)) {
            break;
        }
        first = head;
    }
    return cutterOf(breaks);
}

}  // namespace midtone
