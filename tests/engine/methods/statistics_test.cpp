#include <cmath>

#include "tests/engine/support.h"

namespace midtone {

using testing::DoubleNear;
using testing::ElementsAre;

TEST(Geometric, HasClassesOfOneRatio) {
    EXPECT_THAT(breaksOf({2, 2000}, "method=geometric classes=3"), ElementsAre(2, 20, 200, 2000));
    EXPECT_THAT(breaksOf({-1000, -1}, "method=geometric classes=3"),
                ElementsAre(-1000, -100, -10, -1));
    EXPECT_THAT(
        [] {
            fitted({0, 5}, "method=geometric");
        },
        throwsWith<BadData>("geometric works on ratios"));
}

TEST(Geometric, AboutACenterGoesByRatiosToIt) {
    const Scale scale = fitted({0.3, 1000}, "method=geometric center=1 classes=4");
    EXPECT_THAT(scale.table().breaks, ElementsAre(0.3, 1, 10, 100, 1000));
    EXPECT_THAT(breaksOf({0.25, 100}, "method=geometric center=1 classes=4 sides=full"),
                ElementsAre(0.25, 0.5, 1, 10, 100));
}

TEST(StandardDeviations, LieAboutTheMeanOrTheCenter) {
    // The mean is 10, and the sample deviation is the root of 104 / 6.
    const std::vector<double> values{4, 8, 8, 8, 12, 14, 16};
    const double deviation = std::sqrt((36 + 3 * 4 + 4 + 16 + 36) / 6.0);
    const auto near = [](double value) { return DoubleNear(value, 1e-9); };
    EXPECT_THAT(breaksOf(values, "method=stddev"),
                ElementsAre(4, near(10 - deviation), near(10 + deviation), 16));
    EXPECT_THAT(breaksOf(values, "method=stddev classes=4"),
                ElementsAre(4, near(10 - deviation), 10, near(10 + deviation), 16));
    EXPECT_THAT(breaksOf(values, "method=stddev center=5"),
                ElementsAre(4, 5, near(5 + deviation), near(5 + 2 * deviation), 16));
}

TEST(HeadAndTail, GoesOnWhileTheHeadIsAMinority) {
    EXPECT_THAT(breaksOf({1, 1, 1, 1, 1, 1, 1, 13, 20, 60}, "method=headtail"),
                ElementsAre(1, 10, 31, 60));
    EXPECT_THAT(breaksOf(wholeNumbers(1, 10), "method=headtail"), ElementsAre(1, 5.5, 10));
}

TEST(HeadAndTail, RunsOutwardOnBothSidesOfACenter) {
    const std::vector<double> values{-60, -20, -13, -1, -1, -1, -1, -1, -1, -1, 2, 4};
    EXPECT_THAT(breaksOf(values, "method=headtail center=0 sides=full"),
                ElementsAre(-60, -31, -10, 0, 3, 4));
}

TEST(Box, HasQuartilesAndTheFencesThatTheDataPass) {
    EXPECT_THAT(breaksOf({-50, 2, 3, 4, 5, 6, 7, 8, 90}, "method=box"),
                ElementsAre(-50, -3, 3, 5, 7, 13, 90));
    EXPECT_THAT(breaksOf(wholeNumbers(1, 9), "method=box"), ElementsAre(1, 3, 5, 7, 9));
    EXPECT_THAT(countsOf({0, 0, 0, 0, 0, 0, 9}, "method=box"), ElementsAre(6, 1));
}

TEST(Box, AboutACenterIsThatOfTheDeviations) {
    EXPECT_THAT(breaksOf({-8, -6, -4, -2, 1, 3, 5, 7, 90}, "method=box center=0"),
                ElementsAre(-8, -7, -5, -3, 0, 3, 5, 7, 13, 90));
}

TEST(Cuts, AreThePercentilesOfTheValuesOrTheDeviations) {
    EXPECT_THAT(breaksOf(wholeNumbers(0, 100), "method=quantile cuts=25,50,85"),
                ElementsAre(0, 25, 50, 85, 100));
    EXPECT_THAT(breaksOf({-50, -40, -30, -20, -10, 1, 2, 3, 4, 5},
                         "method=quantile cuts=87.5 center=0 sides=full"),
                ElementsAre(-50, -45, 0, 4.5, 5));
}

TEST(Jenks, IsAnotherNameForNatural) {
    EXPECT_EQ(recipeOf("method=Jenks"), recipeOf("method=natural"));
}

}  // namespace midtone
