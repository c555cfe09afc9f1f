#include <cmath>
#include <random>
#include <set>

#include "tests/engine/support.h"

namespace midtone {
namespace {

std::vector<double> skewedValues(int count, double shift) {
    std::mt19937 random(7);
    std::lognormal_distribution<double> draw(1, 1);
    std::vector<double> values(static_cast<std::size_t>(count));
    // Rounding makes ties.
    std::generate(values.begin(), values.end(),
                  [&] { return std::round(draw(random) * 8) / 8 + shift; });
    return values;
}

template <typename Test>
double countOf(const std::vector<double>& values, Test test) {
    return static_cast<double>(std::count_if(values.begin(), values.end(), test));
}

template <typename Position>
void expectSteps(const std::vector<double>& values, const std::string& words, Position position) {
    const Scale scale = fitted(values, words + " colors=#000000,#fe0000 space=rgb");
    for (const double value : values) {
        EXPECT_NEAR(scale.colorOf(value).red, 254 * position(value), 0.5 + 1e-9) << value;
    }
}

}  // namespace

TEST(Linear, StepFollowsTheValue) {
    const auto values = skewedValues(500, 0) + std::vector{0.0, 300.0};
    expectSteps(values, "method=linear", [](double v) { return v / 300; });
    EXPECT_EQ(fitted(values, "method=linear").classCount(), 255U);
}

TEST(Linear, ProportionalSidesShareTheLongerReach) {
    const auto values = wholeNumbers(-37, 211);
    expectSteps(values, "center=3", [](double v) { return 0.5 + 0.5 * (v - 3) / 208; });
}

TEST(Linear, FullSidesEachReachTheirEnd) {
    expectSteps(wholeNumbers(-37, 211), "center=3 sides=full",
                [](double v) { return 0.5 + 0.5 * (v - 3) / (v < 3 ? 40 : 208); });
}

TEST(Linear, ValuesHalfwayBetweenStepsStayMirrored) {
    const auto values = wholeNumbers(-4, 4);
    EXPECT_EQ(stepOf(-2, values, "center=0"), 64);
    EXPECT_EQ(stepOf(2, values, "center=0"), 190);
}

TEST(Linear, LimitsAloneMakeAScale) {
    const Scale scale = fit({}, recipeOf("center=0 min=-107 max=86"));
    EXPECT_EQ(scale.colorOf(-107), kCold);
    EXPECT_EQ(scale.colorOf(-500), kCold);
    EXPECT_EQ(scale.colorOf(0), kMild);
    EXPECT_EQ(scale.colorOf(500), scale.colorOf(86));
    EXPECT_NE(scale.colorOf(86), kWarm);
}

TEST(Linear, ANeutralBandReplacesTheStepsInIt) {
    const std::vector<double> values{-127, 127};
    EXPECT_EQ(stepOf(-10, values, "center=0 neutral=10"), 127);
    EXPECT_EQ(stepOf(10, values, "center=0 neutral=10"), 127);
    EXPECT_EQ(stepOf(11, values, "center=0 neutral=10"), 138);
    EXPECT_EQ(stepOf(-1e-9, values, "center=0 neutral=0"), 126);
}

TEST(Log, StepFollowsTheRatio) {
    const auto values = wholeNumbers(2, 500);
    expectSteps(values, "method=log", [](double v) { return std::log(v / 2) / std::log(250); });
    expectSteps(values, "method=log center=10",
                [](double v) { return 0.5 + 0.5 * std::log(v / 10) / std::log(50); });
    expectSteps(values, "method=log center=10 sides=full",
                [](double v) { return 0.5 + 0.5 * std::log(v / 10) / std::log(v < 10 ? 5 : 50); });
    expectSteps({1, 10, 100}, "method=log center=10", [](double v) { return std::log10(v) / 2; });
    expectSteps({-100, -10, -1}, "method=log", [](double v) { return 1 - std::log10(-v) / 2; });
}

TEST(Log, RefusesZeroAndBothSigns) {
    EXPECT_THAT(
        [] {
            fitted({0, 5}, "method=log");
        },
        throwsWith<BadData>("Use symlog, or set min"));
    EXPECT_THAT([] { fitted({1, 5}, "method=log center=0"); }, throwsWith<BadData>("center of 0"));
    EXPECT_EQ(stepOf(0, {0, 1, 5}, "method=log min=1"), 0);
}

TEST(Symlog, IsLinearUpToAboutTheMedianDeviation) {
    const std::vector<double> values{-30, -1, 0, 4, 9, 900};
    const auto curve = [](double v, double zone) {
        return std::copysign(std::log1p(std::abs(v) / zone), v);
    };
    expectSteps(values, "method=symlog center=0",
                [&](double v) { return 0.5 + 0.5 * curve(v, 9) / curve(900, 9); });
    expectSteps(values, "method=symlog linear-zone=1", [&](double v) {
        return (curve(v, 1) + curve(30, 1)) / (curve(900, 1) + curve(30, 1));
    });
}

TEST(Power, IsTheSquareRootUnlessToldOtherwise) {
    expectSteps(wholeNumbers(4, 100), "method=power",
                [](double v) { return (std::sqrt(v) - 2) / 8; });
    expectSteps(wholeNumbers(-5, 10), "method=power exponent=3 center=0",
                [](double v) { return 0.5 + v * v * v / 2000; });
}

TEST(Equalize, StrengthBlendsRankWithValue) {
    const std::vector<double> values{0, 1, 2, 3, 100};
    const auto rank = [](double v) { return std::min(v, 4.0) / 4; };
    expectSteps(values, "strength=0", [](double v) { return v / 100; });
    expectSteps(values, "strength=0.25", [&](double v) { return 0.75 * v / 100 + 0.25 * rank(v); });
    expectSteps(values, "method=equalize strength=0.5 center=0",
                [&](double v) { return 0.5 + (v / 100 + rank(v)) / 4; });
}

TEST(Equalize, FollowsTheWeights) {
    const Distribution weighted(std::vector<Counted>{{1, 1, 50}, {2, 1, 100}, {3, 9, 154}});
    EXPECT_EQ(fit(weighted, recipeOf("weight=w colors=black,#fe0000 space=rgb")).colorOf(2).red,
              100);
}

TEST(Continuous, EqualDeviationsAreEquallyStrongHoweverLopsidedTheData) {
    for (const std::string method : {"linear", "symlog", "power", "equalize"}) {
        const auto values = wholeNumbers(-137, 9229);
        const std::string words = "center=0 method=" + method;
        EXPECT_EQ(127 - stepOf(-55, values, words), stepOf(55, values, words) - 127) << method;
        EXPECT_GT(stepOf(55, values, words), 127) << method;
    }
}

TEST(Equalize, StepFollowsTheCumulativeShare) {
    const auto values = skewedValues(2000, 0);
    const double lowest = *std::min_element(values.begin(), values.end());
    const auto cdf = [&](double v) { return countOf(values, [v](double w) { return w <= v; }); };
    expectSteps(values, "",
                [&](double v) { return (cdf(v) - cdf(lowest)) / (2000 - cdf(lowest)); });
}

TEST(Equalize, AboutACenterItFollowsTheShareOfDeviations) {
    const auto values = skewedValues(2000, -2);
    for (const bool isFull : {false, true}) {
        const std::string words =
            std::string("center=0 method=equalize") + (isFull ? " sides=full" : "");
        expectSteps(values, words, [&](double v) {
            const auto counts = [&](double w) { return w != 0 && (!isFull || (w < 0) == (v < 0)); };
            const auto isNearer = [&](double w) { return counts(w) && std::abs(w) <= std::abs(v); };
            return 0.5 +
                   std::copysign(0.5 * countOf(values, isNearer) / countOf(values, counts), v);
        });
    }
}

TEST(Equalize, AnOutlierTakesOneColorNotTheWholeRamp) {
    const auto values = wholeNumbers(1, 99) + std::vector{1e6};
    const Scale scale = fitted(values, "");
    std::set<std::string> colors;
    for (const double value : values) {
        colors.insert(hexText(scale.colorOf(value)));
    }
    EXPECT_EQ(colors.size(), 100U);
}

TEST(Equalize, DeviationsThatDifferByFloatNoiseAreEqual) {
    const std::vector values{0.1, 0.3};
    EXPECT_EQ(stepOf(0.1, values, "center=0.2 method=equalize"), 0);
    EXPECT_EQ(stepOf(0.3, values, "center=0.2 method=equalize"), 254);
}

TEST(Equalize, NeighboringDoublesGetTheirOwnSteps) {
    const std::vector values{1.0, std::nextafter(1.0, 2.0), 1 + 2 * 0x1p-52};
    EXPECT_EQ(stepOf(values[0], values, ""), 0);
    EXPECT_EQ(stepOf(values[1], values, ""), 127);
    EXPECT_EQ(stepOf(values[2], values, ""), 254);
}

TEST(Continuous, DataOnOneSideUseOnlyThatHalf) {
    for (const std::string method : {"linear", "equalize"}) {
        const std::string words = "center=-20 method=" + method;
        EXPECT_GT(stepOf(19, wholeNumbers(19, 91), words), 127);
        EXPECT_EQ(stepOf(91, wholeNumbers(19, 91), words), 254);
        EXPECT_EQ(stepOf(-1000, wholeNumbers(19, 91), words), 127);
        EXPECT_EQ(fitted(wholeNumbers(19, 91), words).table().breaks.front(), -20);
    }
}

TEST(Continuous, InfinitiesGetTheEndColorsAndDoNotCount) {
    const std::vector<double> values{-HUGE_VAL, 0, 5, 10, HUGE_VAL, NAN};
    EXPECT_EQ(stepOf(5, values, "method=linear"), 127);
    EXPECT_EQ(stepOf(-INFINITY, values, "method=linear"), 0);
    EXPECT_EQ(stepOf(INFINITY, values, "method=linear"), 254);
}

TEST(SuggestedCenter, IsZeroBetweenSignsAndElseAShortMedian) {
    EXPECT_EQ(suggestedCenter(Distribution::of({-1, 50, 90})), 0);
    EXPECT_EQ(suggestedCenter(Distribution::of({3, 1987.6, 90000})), 2000);
    EXPECT_EQ(suggestedCenter(Distribution::of({280.1, 287.34, 299})), 287);
}

}  // namespace midtone
