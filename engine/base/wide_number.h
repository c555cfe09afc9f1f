#pragma once

#include <cmath>

namespace midtone {

/// A number of about 32 digits, as the sum of two doubles. It is for sums that must not depend on
/// their order, and for small differences between large sums.
struct WideNumber {
    double high = 0;
    double low = 0;

    /// Gives the nearest double.
    explicit operator double() const noexcept { return high; }

    [[nodiscard]] static WideNumber sum(double a, double b) noexcept {
        const double rounded = a + b;
        const double partOfB = rounded - a;
        return {rounded, (a - (rounded - partOfB)) + (b - partOfB)};
    }

    friend WideNumber operator+(WideNumber a, WideNumber b) noexcept {
        const WideNumber highs = sum(a.high, b.high);
        return sum(highs.high, highs.low + (a.low + b.low));
    }

    friend WideNumber operator-(WideNumber a, WideNumber b) noexcept {
        return a + WideNumber{-b.high, -b.low};
    }

    friend WideNumber operator*(WideNumber a, WideNumber b) noexcept {
        const double rounded = a.high * b.high;
        return sum(rounded, std::fma(a.high, b.high, -rounded) + (a.high * b.low + a.low * b.high));
    }

    friend bool operator==(const WideNumber&, const WideNumber&) = default;
};

}  // namespace midtone
