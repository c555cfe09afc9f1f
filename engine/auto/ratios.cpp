#include "engine/auto/ratios.h"

#include <algorithm>
#include <cmath>
#include <span>

#include "engine/base/errors.h"
#include "engine/base/number_text.h"
#include "engine/distribution/ranks.h"

namespace midtone {
namespace {

// An end class after the first holds at least this share of the values.
constexpr double kLeastInAnEnd = 0.01;
// Values with more zeros are amounts, such as rain, and no ratios.
constexpr double kMostZeros = 0.1;

std::vector<Counted> positiveValues(const FitInput& input) {
    const auto first = static_cast<std::ptrdiff_t>(firstAbove(input.values, 0));
    return weightyValues({input.values.begin() + first, input.values.end()});
}

/// Evenly spread values reach down toward zero too, but have no long tail above.
bool spanDecades(const FitInput& input) {
    const auto values = positiveValues(input);
    if (values.empty() || values.back().value < 100 * values.front().value ||
        totalWeight(values) < (1 - kMostZeros) * totalWeight(input.values)) {
        return false;
    }
    const Ranks ranks(values);
    const double median = ranks.quantile(50, 100);
    return ranks.quantile(95, 100) >= 3 * median && 3 * ranks.quantile(5, 100) <= median;
}

}  // namespace

std::vector<double> ratiosToTry(const FitInput& input, const Recipe& asked) {
    const bool arePositive = input.center > 0.0 && input.low >= 0;
    if (asked.ratio > 1.0 && !arePositive) {
        throw BadData(
            "ratio takes a center above 0 and no negative values, but the center is {:g} and the "
            "lowest value {:g}. Leave ratio out, or set min to 0.",
            input.center.value_or(0), input.low);
    }
    if (asked.ratio) {
        return *asked.ratio > 1 ? std::vector{*asked.ratio} : std::vector<double>();
    }
    return arePositive && !input.neutral && spanDecades(input)
               ? std::vector<double>{2, 10, 100, kHalfDecade}
               : std::vector<double>();
}

std::vector<double> ratioBreaks(const FitInput& input, double ratio, int classes) {
    const double center = input.center.value();
    const auto values = positiveValues(input);
    const double total = totalWeight(values);
    // A mean has too many digits for its multiples to be read.
    const int digits = significantDigits(center) > 3 ? 2 : 3;
    const auto isWorthABreak = [&](double value, bool isFirst) {
        const std::span all(values);
        const std::size_t above = firstAbove(all, value);
        const double share =
            totalWeight(value < center ? all.first(above) : all.subspan(above)) / total;
        return std::isnormal(value) && input.low < value && value < input.high &&
               (isFirst || share >= kLeastInAnEnd);
    };
    std::vector<double> breaks{center};
    int left = classes - (input.has(Side::Below) ? 1 : 0) - (input.has(Side::Above) ? 1 : 0);
    for (double factor = ratio; std::isfinite(factor); factor *= ratio) {
        const auto times = [&](double own) {
            return roundToDigits(center * (ratio == kHalfDecade ? roundToDigits(own, 1) : own),
                                 digits);
        };
        std::vector next{times(1 / factor), times(factor)};
        std::erase_if(next, [&](double value) {
            return !isWorthABreak(value, factor == ratio) || std::ranges::count(breaks, value) > 0;
        });
        if (next.empty() || std::ssize(next) > left) {
            break;
        }
        breaks.insert(breaks.end(), next.begin(), next.end());
        left -= static_cast<int>(next.size());
    }
    std::ranges::sort(breaks);
    return breaks;
}

double lowEndAboveZeros(const FitInput& input) {
    const auto values = positiveValues(input);
    const double low = std::min(Ranks(values).quantile(2, 100), input.center.value() / 2);
    return timesPowerOfTen(1, decimalExponent(low));
}

std::optional<double> ratioOfSteps(const ScaleTable& table) {
    const auto breaks = table.recipe.breaks.value_or(std::vector<double>());
    if (breaks.size() < 3 || breaks.front() <= 0 || std::ranges::count(breaks, table.center) == 0) {
        return std::nullopt;
    }
    const double steps = static_cast<double>(breaks.size()) - 1;
    const double mean = std::pow(breaks.back() / breaks.front(), 1 / steps);
    for (const int digits : {1, 2}) {
        // The breaks are rounded.
        const auto differs = [ratio = roundToDigits(mean, digits)](double low, double high) {
            return std::abs(high / low / ratio - 1) > 0.12;
        };
        if (std::ranges::adjacent_find(breaks, differs) == breaks.end()) {
            return roundToDigits(mean, digits);
        }
    }
    return std::nullopt;
}

}  // namespace midtone
