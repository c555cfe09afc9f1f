#include "engine/base/exponentials.h"

#include <cmath>
#include <numbers>

#include "engine/base/wide_number.h"

namespace midtone::portable {
namespace {

constexpr WideNumber kLogOfTwo{0x1.62e42fefa39efp-1, 0x1.abc9e3b39803fp-56};
// Beyond this, e to the power is zero or infinite.
constexpr double kFarthestPower = 750;
// Below this, e^x − 1 and log(1 + x) are x itself.
constexpr double kNearlyZero = 0x1p-60;

WideNumber timesPowerOfTwo(WideNumber number, int exponent) {
    return {std::ldexp(number.high, exponent), std::ldexp(number.low, exponent)};
}

/// e^x − 1 by its series, for x up to 0.5 in size.
WideNumber seriesOf(WideNumber x) {
    WideNumber sum{1};
    for (int term = 22; term > 1; --term) {
        const double inverse = 1.0 / term;
        sum = WideNumber{1} + sum * x * WideNumber{inverse, -std::fma(inverse, term, -1) / term};
    }
    return sum * x;
}

WideNumber wideExponential(WideNumber x) {
    if (!(std::abs(x.high) < kFarthestPower)) {
        return {std::exp(x.high)};
    }
    const double twos = std::round(x.high / kLogOfTwo.high);
    return timesPowerOfTwo(WideNumber{1} + seriesOf(x - kLogOfTwo * WideNumber{twos}),
                           static_cast<int>(twos));
}

/// One step of Newton's method leaves nothing of the C library's rounding.
WideNumber wideLogarithm(WideNumber x) {
    int twos = 0;
    if (std::frexp(x.high, &twos) < std::numbers::sqrt2 / 2) {
        --twos;
    }
    const WideNumber excess = timesPowerOfTwo(x, -twos) - WideNumber{1};
    const WideNumber guess{std::log1p(excess.high)};
    const WideNumber reached = seriesOf(guess);
    return guess + WideNumber{(excess - reached).high / (1 + reached.high)} +
           kLogOfTwo * WideNumber{1.0 * twos};
}

bool hasLogarithm(double x) {
    return x > 0 && std::isfinite(x);
}

}  // namespace

double exp(double x) {
    return wideExponential({x}).high;
}

double expm1(double x) {
    if (std::abs(x) < 0.5) {
        return std::abs(x) < kNearlyZero ? x : seriesOf({x}).high;
    }
    const WideNumber power = wideExponential({x});
    return std::isfinite(power.high) ? (power - WideNumber{1}).high : power.high;
}

double log(double x) {
    return hasLogarithm(x) ? wideLogarithm({x}).high : std::log(x);
}

double log1p(double x) {
    if (std::abs(x) < kNearlyZero) {
        return x;
    }
    return hasLogarithm(1 + x) ? wideLogarithm(WideNumber::sum(1, x)).high : std::log1p(x);
}

double pow(double base, double exponent) {
    return hasLogarithm(base) ? wideExponential(wideLogarithm({base}) * WideNumber{exponent}).high
                              : std::pow(base, exponent);
}

}  // namespace midtone::portable
