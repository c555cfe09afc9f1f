#include "engine/base/exponentials.h"

#include <gmock/gmock.h>

#include <cmath>
#include <limits>
#include <random>

namespace midtone {
namespace {

/// The reference has at least eleven more bits, so it tells which double is the nearest.
void expectNearest(double actual, long double exact) {
    const double spacing = std::nextafter(std::abs(actual), HUGE_VAL) - std::abs(actual);
    EXPECT_LE(std::abs(actual - exact) / spacing, 0.51L) << actual;
}

TEST(Exponentials, AreTheNearestDoubles) {
    if (std::numeric_limits<long double>::digits < 64) {
        GTEST_SKIP() << "long double is no wider than double";
    }
    std::mt19937_64 random(3);
    for (int exponent = -70; exponent <= 9; ++exponent) {
        for (int i = 0; i < 20; ++i) {
            const double x = std::ldexp(static_cast<double>(random() >> 11), exponent - 53);
            const long double wide = x;
            expectNearest(portable::log(x), std::log(wide));
            expectNearest(portable::log1p(x), std::log1p(wide));
            expectNearest(portable::pow(x, 0.5), std::sqrt(wide));
            expectNearest(portable::pow(x, 3), wide * wide * wide);
            // MinGW's own e^x is less exact than that for larger powers.
            if (exponent <= 2) {
                expectNearest(portable::exp(-x), std::exp(-wide));
                expectNearest(portable::expm1(x), std::expm1(wide));
            }
        }
    }
}

TEST(Exponentials, ReachTheEndsOfTheDoubles) {
    constexpr double kLeast = std::numeric_limits<double>::denorm_min();
    EXPECT_EQ(portable::log(1), 0);
    EXPECT_EQ(portable::log(0), -HUGE_VAL);
    EXPECT_DOUBLE_EQ(portable::log(kLeast), -1074 * std::log(2));
    EXPECT_DOUBLE_EQ(portable::exp(700), 1.0142320547350045e304);
    EXPECT_EQ(portable::exp(710), HUGE_VAL);
    EXPECT_EQ(portable::exp(-800), 0);
    EXPECT_EQ(portable::expm1(710), HUGE_VAL);
    EXPECT_EQ(portable::expm1(-800), -1);
    EXPECT_EQ(portable::log1p(kLeast), kLeast);
    EXPECT_EQ(portable::pow(0, 0.5), 0);
    EXPECT_EQ(portable::pow(0x1p-1000, 0.5), 0x1p-500);
    EXPECT_EQ(portable::pow(1e300, 100), HUGE_VAL);
}

}  // namespace
}  // namespace midtone
