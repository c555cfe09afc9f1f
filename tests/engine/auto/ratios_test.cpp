#include <cmath>

#include "tests/engine/support.h"

namespace midtone {
namespace {

using testing::ElementsAre;

/// Evenly spread over these powers of the base.
std::vector<double> powersOf(double base, double first, double last) {
    std::vector<double> values;
    for (int i = 0; i <= 400; ++i) {
        values.push_back(std::pow(base, std::lerp(first, last, i / 400.0)));
    }
    return values;
}

std::vector<double> innerBreaks(const std::vector<double>& values, std::string_view words) {
    auto breaks = breaksOf(values, words);
    breaks.erase(std::unique(breaks.begin(), breaks.end()), breaks.end());
    return {breaks.begin() + 1, breaks.end() - 1};
}

}  // namespace

TEST(Ratios, StepByTwoOrByTenAboutAPositiveCenter) {
    EXPECT_THAT(innerBreaks(powersOf(2, -4, 4), "center=1 classes=8"),
                ElementsAre(0.125, 0.25, 0.5, 1, 2, 4, 8));
    EXPECT_THAT(innerBreaks(powersOf(10, -4, 4), "center=1 classes=8"),
                ElementsAre(0.001, 0.01, 0.1, 1, 10, 100, 1000));
}

TEST(Ratios, PutZerosInTheEndClass) {
    const Scale scale = fitted(powersOf(2, -4, 4) + std::vector(20, 0.0), "center=1 classes=8");
    EXPECT_EQ(scale.table().breaks[1], 0.125);
    EXPECT_EQ(scale.indexOf(0), 0);
}

TEST(Ratios, GiveAHalfAndADoubleEqualStrengthOnAContinuousScale) {
    const auto values = powersOf(10, -2, 2);
    EXPECT_NEAR(stepOf(0.1, values, "center=1") + stepOf(10, values, "center=1"), 254, 2);
    EXPECT_NEAR(stepOf(0.1, values, "center=1"), 254 / 4.0, 3);
}

TEST(Ratios, AreNotForEvenlySpreadValuesAndCanBeAskedForOrRefused) {
    const auto even = wholeNumbers(1, 200);
    EXPECT_THAT(innerBreaks(even, "center=100 classes=4"), ElementsAre(50, 100, 150));
    EXPECT_THAT(innerBreaks(even, "center=27 classes=4 ratio=3"), ElementsAre(9, 27, 81));
    EXPECT_THAT(innerBreaks(powersOf(2, -4, 4), "center=1 classes=8 ratio=1"),
                testing::Not(testing::Contains(0.125)));
    EXPECT_THAT(
        [] {
            std::ignore = fitted({-1, 5}, "center=1 ratio=2");
        },
        throwsWith<BadData>("no negative values"));
}

}  // namespace midtone
