#include "engine/methods/run_errors.h"

#include <algorithm>
#include <cmath>

namespace midtone {
namespace {

// Values are scaled to about 2 to this power, where neither their squares overflow nor those of
// much smaller ones vanish.
constexpr int kWorkingExponent = 400;

int exponentOf(double number) {
    int exponent = 0;
    std::frexp(number, &exponent);
    return exponent;
}

/// As std::ldexp, but faster. It takes two steps, since the power itself may be no double.
auto scalerFor(int exponent) {
    return [one = std::ldexp(1.0, exponent / 2), other = std::ldexp(1.0, exponent - exponent / 2)](
               double number) { return number * one * other; };
}

/// A sum that keeps what each addition rounds away.
struct LongSum {
    WideNumber sum;

    double plus(double term) {
        const WideNumber highs = WideNumber::sum(sum.high, term);
        sum = {highs.high, sum.low + highs.low};
        return sum.high + sum.low;
    }

    WideNumber plus(WideNumber term) { return sum = sum + term; }
};

}  // namespace

template <typename Number>
RunErrors<Number>::RunErrors(std::span<const Counted> values) : mSums(values.size() + 1) {
    const int valueExponent =
        exponentOf(std::max(std::abs(values.front().value), std::abs(values.back().value))) -
        kWorkingExponent;
    const int weightExponent = exponentOf(std::ranges::max(values, {}, &Counted::weight).weight);
    mUnitExponent = 2 * valueExponent + weightExponent;
    const auto scaledValue = scalerFor(-valueExponent);
    const auto scaledWeight = scalerFor(-weightExponent);
    // Summing outward from the middle keeps an outlier's square out of the other values' sums.
    const std::size_t middle = values.size() / 2;
    const Number origin{scaledValue(values[middle].value)};
    for (const bool isUpward : {true, false}) {
        LongSum weight;
        LongSum first;
        LongSum second;
        for (std::size_t at = middle; at != (isUpward ? values.size() : 0);) {
            const Counted& counted = values[isUpward ? at++ : --at];
            const Number own{scaledWeight(isUpward ? counted.weight : -counted.weight)};
            const Number offset = Number{scaledValue(counted.value)} - origin;
            const Number moment = own * offset;
            mSums[at] = {weight.plus(own), first.plus(moment), second.plus(moment * offset)};
        }
    }
}

template class RunErrors<double>;
template class RunErrors<WideNumber>;

}  // namespace midtone
