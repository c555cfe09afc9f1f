#include <cmath>
#include <random>

#include <fmt/format.h>
#include "engine/methods/rules.h"
#include "engine/methods/start_windows.h"
#include "tests/engine/support.h"

namespace midtone {
namespace {

using testing::ElementsAre;

const std::vector<double> kLopsided{-4, -1, 1, 2, 3, 10, 20, 90};

/// In long double and in two passes, about the run's first value.
long double squaredError(std::span<const Counted> run) {
    long double weight = 0;
    long double sum = 0;
    for (const Counted& counted : run) {
        weight += counted.weight;
        sum += counted.weight * (static_cast<long double>(counted.value) - run[0].value);
    }
    long double error = 0;
    for (const Counted& counted : run) {
        const long double distance =
            static_cast<long double>(counted.value) - run[0].value - sum / weight;
        error += counted.weight * distance * distance;
    }
    return error;
}

long double leastErrorByBruteForce(std::span<const Counted> values, std::size_t classes) {
    long double least = squaredError(values);
    for (std::size_t first = 1; classes > 1 && first < values.size(); ++first) {
        least = std::min(least, squaredError(values.first(first)) +
                                    leastErrorByBruteForce(values.subspan(first), classes - 1));
    }
    return least;
}

long double errorOf(std::span<const Counted> values, const Scale& scale) {
    long double error = 0;
    for (std::size_t first = 0, end = 1; end <= values.size(); ++end) {
        if (end == values.size() ||
            scale.indexOf(values[end].value) != scale.indexOf(values[first].value)) {
            error += squaredError(values.subspan(first, end - first));
            first = end;
        }
    }
    return error;
}

}  // namespace

TEST(Equal, CutsTheRangeEvenlyWithoutFloatNoise) {
    EXPECT_THAT(breaksOf({0.1, 0.5}, "method=equal classes=4"),
                ElementsAre(0.1, 0.2, 0.3, 0.4, 0.5));
}

TEST(Equal, AboutACenterMakesAsManyMirroredClassesAsFit) {
    EXPECT_THAT(breaksOf({-15, 40}, "center=0 method=equal classes=6"),
                ElementsAre(-20, -10, 0, 10, 20, 30, 40));
    EXPECT_THAT(breaksOf({-15, 42}, "center=0 method=equal classes=7 sides=full"),
                ElementsAre(-15, -10, -5, 0, 14, 28, 42));
}

TEST(Quantile, GivesEachClassEquallyMany) {
    EXPECT_THAT(countsOf(wholeNumbers(1, 70), "method=quantile classes=5"),
                ElementsAre(14, 14, 14, 14, 14));
}

TEST(Quantile, IsUnmovedByOutliersInfinitiesAndValuesBeyondTheLimits) {
    const std::string words = "method=quantile classes=4";
    EXPECT_THAT(breaksOf(wholeNumbers(1, 99) + std::vector{1e9}, words),
                ElementsAre(1, 25.75, 50.5, 75.25, 1e9));
    EXPECT_THAT(breaksOf(wholeNumbers(1, 99) + std::vector{HUGE_VAL}, words),
                ElementsAre(1, 25.5, 50, 74.5, 99));
    EXPECT_THAT(breaksOf(std::vector(80, 0.0) + wholeNumbers(1, 20), words + " min=1"),
                ElementsAre(1, 5.75, 10.5, 15.25, 20));
}

TEST(Quantile, SpreadsTheRestWhereTiesWouldEmptyAClass) {
    for (const std::string closed : {"right", "left"}) {
        const std::string words = "method=quantile classes=5 closed=" + closed;
        const std::vector zeros(60, 0.0);
        EXPECT_THAT(countsOf(std::vector(6, 0.0) + wholeNumbers(1, 4), words),
                    ElementsAre(6, 1, 1, 1, 1));
        EXPECT_THAT(countsOf(zeros + wholeNumbers(1, 20), words), ElementsAre(60, 5, 5, 5, 5));
        EXPECT_THAT(countsOf(zeros + wholeNumbers(-20, -1), words), ElementsAre(5, 5, 5, 5, 60));
        EXPECT_THAT(countsOf(zeros + wholeNumbers(-4, 12), words), ElementsAre(4, 61, 4, 4, 4));
    }
}

TEST(Quantile, FullSidesAreFittedAlone) {
    EXPECT_THAT(countsOf(kLopsided, "center=0 method=quantile classes=4 sides=full"),
                ElementsAre(1, 1, 3, 3));
}

TEST(Quantile, ProportionalSidesMirrorThePooledDeviations) {
    // The deviations are 1 1 2 3 4 10 20 90. Their thirds would need five classes.
    EXPECT_THAT(breaksOf(kLopsided, "center=0 method=quantile classes=4"),
                ElementsAre(-4, -3.5, 0, 3.5, 90));
}

TEST(Quantile, AWholeWeightCountsAsThatManyValues) {
    const std::vector<Counted> weighted{{1, 1, 3}, {2, 1, 1}, {5, 1, 2},
                                        {6, 1, 0}, {9, 1, 2}, {12, 1, 1}};
    EXPECT_EQ(
        fit(Distribution(weighted), recipeOf("method=quantile classes=3 weight=w")).table().breaks,
        breaksOf({1, 1, 1, 2, 5, 5, 9, 9, 12}, "method=quantile classes=3"));
}

TEST(Quantile, DistinctValuesCanCountOnceEach) {
    EXPECT_THAT(breaksOf({1, 1, 1, 1, 1, 2, 3, 4}, "method=quantile classes=2 weight=distinct"),
                ElementsAre(1, 2.5, 4));
}

TEST(Natural, GivesWellSeparatedGroupsAClassEach) {
    const auto groups = wholeNumbers(1, 9) + wholeNumbers(100, 102) + wholeNumbers(250, 269) +
                        std::vector{700.0} + wholeNumbers(990, 994);
    EXPECT_THAT(breaksOf(groups, "method=natural classes=5"),
                ElementsAre(1, 9, 102, 269, 700, 994));
    EXPECT_THAT(breaksOf(groups, "method=natural classes=5 closed=left"),
                ElementsAre(1, 100, 250, 700, 990, 994));
}

TEST(Natural, IsStableFarFromZeroAndBesideAnUndeclaredNoData) {
    std::vector<double> values{0, 1, 2, 10, 11, 12, 20, 21, 22};
    EXPECT_THAT(breaksOf(values + std::vector{-3.4e38}, "method=natural classes=4"),
                ElementsAre(-3.4e38, -3.4e38, 2, 12, 22));
    std::for_each(values.begin(), values.end(), [](double& value) { value += 1e9; });
    EXPECT_THAT(breaksOf(values, "method=natural classes=3"),
                ElementsAre(1e9, 1e9 + 2, 1e9 + 12, 1e9 + 22));
}

TEST(Natural, SplitsLargeGroupsExactlyThoughTheyLieFarApart) {
    // Evenly spaced values are best cut into equal parts.
    auto far = wholeNumbers(1, 3000);
    std::for_each(far.begin(), far.end(), [](double& value) { value += 1e13; });
    EXPECT_THAT(countsOf(wholeNumbers(1, 3000) + far, "method=natural classes=6"),
                testing::AllOf(testing::SizeIs(6), testing::Each(1000)));
    EXPECT_THAT(countsOf(wholeNumbers(1, 70'000), "method=natural classes=7"),
                testing::AllOf(testing::SizeIs(7), testing::Each(10'000)));
}

TEST(Natural, EqualsBruteForceWithAndWithoutWeights) {
    std::mt19937 random(11);
    std::lognormal_distribution<double> draw(0, 1.5);
    for (std::size_t trial = 0; trial < 600; ++trial) {
        std::vector<Counted> values;
        double value = trial % 3 == 0 ? 1e9 : -5;
        while (values.size() < 2 + trial % 11) {
            value += draw(random);
            values.push_back({value, 1, trial % 2 == 0 ? 1 : draw(random)});
        }
        const std::size_t classes = 1 + random() % 6;
        const Scale scale =
            fit(Distribution(values),
                recipeOf(fmt::format("method=natural weight=w classes={}", classes)));
        ASSERT_EQ(scale.classCount(), std::min(classes, values.size()));
        ASSERT_LE(errorOf(values, scale), leastErrorByBruteForce(values, classes) * (1 + 1e-9L))
            << trial;
    }
}

TEST(Natural, InWindowsFindsWhatTryingEveryStartFinds) {
    std::mt19937 random(7);
    for (std::size_t trial = 0; trial < 120; ++trial) {
        const auto draw = [&](double low, double high) {
            return std::uniform_real_distribution(low, high)(random);
        };
        // From even steps, whose partitions tie, to clusters with wide gaps and uneven weights.
        const double spread = static_cast<double>(trial % 4);
        std::vector<Counted> values{{draw(-1e4, 1e4), 1}};
        while (values.size() < 2001 + 37 * trial) {
            values.push_back({values.back().value + std::pow(draw(1e-3, 1), -spread / 2), 1,
                              trial % 3 == 0 ? std::exp(draw(-5, 5)) : 1});
        }
        const RunErrors<double> errors(values);
        const std::size_t runs = 1 + trial % 31;
        const auto expected = LeastSquares(errors).starts(runs);
        const auto found = startsWithin(errors, startWindows(values, errors, runs));
        EXPECT_EQ(found, expected) << trial;
    }
}

TEST(Natural, LosesLittleToPooling) {
    std::mt19937 random(5);
    std::lognormal_distribution<double> draw(0, 1);
    std::vector<double> values(1'500'000);
    std::generate(values.begin(), values.end(), [&] { return draw(random); });
    const Distribution distribution = Distribution::of(values);
    ASSERT_FALSE(distribution.isExact());
    std::sort(values.begin(), values.end());
    std::vector<Counted> all(values.size());
    std::transform(values.begin(), values.end(), all.begin(), [](double value) {
        return Counted{value, 1};
    });

    const Scale pooled = fit(distribution, recipeOf("method=natural"));
    const auto best = naturalCutter(all, {})(7);
    ASSERT_EQ(best.size(), 6U);
    for (std::size_t i = 0; i < best.size(); ++i) {
        EXPECT_NEAR(pooled.table().breaks[i + 1] / best[i], 1, 1e-3);
    }
    EXPECT_LT(errorOf(all, pooled) /
                  errorOf(all, fit({}, {.method = methodNamed("manual"), .breaks = best})),
              1 + 1e-6L);
}

TEST(Natural, EqualDeviationsOnABreakAreEquallyStrong) {
    const std::vector<double> values{-20, -19, -2, -1, 1, 2, 19, 20};
    for (const std::string closed : {"right", "left"}) {
        EXPECT_THAT(countsOf(values, "center=0 method=natural classes=4 closed=" + closed),
                    ElementsAre(2, 2, 2, 2));
    }
}

TEST(Manual, KeepsItsClassesWhateverTheData) {
    const Scale scale =
        fitted({12.5, 15.5}, "method=manual breaks=0,10,20 colors=red,white,blue,black");
    EXPECT_THAT(scale.table().labels, ElementsAre("≤ 0", "0 – 10", "10 – 20", "> 20"));
    EXPECT_EQ(scale.colorOf(0), parseColor("red"));
    EXPECT_EQ(scale.colorOf(20), parseColor("blue"));
    EXPECT_EQ(fit({}, scale.table().recipe).table().colors, scale.table().colors);
}

TEST(Manual, AClassAboutTheCenterIsNeutralOnlyIfItIsEven) {
    const Scale even = fitted({-9, 0, 9}, "center=0 method=manual breaks=-1,1");
    EXPECT_THAT(even.table().colors, ElementsAre(kCold, kMild, kWarm));
    EXPECT_THAT(breaksOf({-9, 9}, "center=0 method=manual breaks=-1,5"),
                ElementsAre(-9, -1, 0, 5, 9));
}

TEST(Classed, OneValueMakesOneVisibleClass) {
    for (const std::string method : {"round", "equal", "quantile", "natural"}) {
        const Scale scale = fitted({7, 7}, "method=" + method);
        EXPECT_THAT(scale.table().labels, ElementsAre("7")) << method;
        EXPECT_EQ(scale.colorOf(7).alpha, 255);
    }
}

TEST(Classed, ClosedSaysWhichClassOwnsABreak) {
    EXPECT_THAT(countsOf({0, 10, 10, 20}, "method=equal classes=2"), ElementsAre(3, 1));
    EXPECT_THAT(countsOf({0, 10, 10, 20}, "method=equal classes=2 closed=left"), ElementsAre(1, 3));
    EXPECT_THAT(countsOf({-5, 0, 5}, "center=0 method=equal classes=2 closed=left"),
                ElementsAre(1, 1, 1));
}

TEST(Classed, ANeutralClassIsExtra) {
    EXPECT_THAT(breaksOf({-22, 22}, "center=0 method=equal classes=4 neutral=2"),
                ElementsAre(-22, -12, -2, 2, 12, 22));
    EXPECT_THAT(breaksOf({-19, 19}, "center=0 method=round steps=10 neutral=2"),
                ElementsAre(-20, -10, -2, 2, 10, 20));
    EXPECT_THAT(breaksOf({-1, 1}, "center=0 method=natural neutral=0"), ElementsAre(-1, 0, 0, 1));
    EXPECT_EQ(fitted({-22, 22}, "center=0 method=quantile neutral=2").colorOf(1.9), kMild);
}

TEST(Classed, OneClassCannotHoldBothSides) {
    EXPECT_THAT(
        [] {
            fitted({-1, 1}, "center=0 method=quantile classes=1");
        },
        throwsWith<BadData>("Raise classes"));
}

}  // namespace midtone
