// The options that every method shares: center, limits, and the colors beyond them.
#include <cmath>

#include "engine/legend/rows.h"
#include "tests/engine/support.h"

namespace midtone {

using testing::ElementsAre;

TEST(Center, CanBeTheMeanOrTheMedianOfTheValuesWithinTheLimits) {
    EXPECT_EQ(fitted({1, 2, 3, 94}, "center=mean").table().center, 25);
    EXPECT_EQ(fitted({1, 2, 3, 94}, "center=median").table().center, 2.5);
    EXPECT_EQ(fitted({1, 2, 6, 94}, "center=mean max=10").table().center, 3);
}

TEST(Center, AMeanHasNoFloatNoise) {
    EXPECT_EQ(fitted({0.1, 0.2, 0.3}, "center=mean method=equal").colorOf(0.2), kMild);
    EXPECT_EQ(fitted({-0.3, 0.1, 0.2}, "center=mean").table().center, 0);
}

TEST(Center, AveragesFollowTheWeights) {
    const Distribution weighted(std::vector<Counted>{{0, 1, 1}, {10, 1, 1}, {20, 1, 6}});
    EXPECT_EQ(fit(weighted, recipeOf("center=mean weight=w")).table().center, 16.25);
    EXPECT_EQ(fit(weighted, recipeOf("center=median weight=w")).table().center, 20);
    EXPECT_EQ(fit(weighted, recipeOf("center=mean")).table().center, 10);
}

TEST(Weights, ThatAreAllZeroAreRefused) {
    const Distribution weightless(std::vector<Counted>{{0, 1, 0}, {10, 1, 0}});
    EXPECT_THAT([&] { std::ignore = fit(weightless, recipeOf("weight=people")); },
                throwsWith<BadData>("weight (people) is zero or missing"));
}

TEST(Clip, EndsTheScaleAtPercentiles) {
    const Scale scale = fitted(wholeNumbers(0, 200), "method=equal classes=2 clip=2,98");
    EXPECT_THAT(scale.table().breaks, ElementsAre(4, 100, 196));
    EXPECT_THAT(scale.table().labels, ElementsAre("≤ 100", "> 100"));
    EXPECT_EQ(scale.table().countBelow, 4U);
    EXPECT_EQ(scale.colorOf(200), scale.colorOf(196));
}

TEST(Clip, ThatLeavesOneValueIsRefused) {
    EXPECT_THAT([] { fitted(std::vector(99, 0.0) + std::vector{5.0}, "clip=2,98"); },
                throwsWith<BadData>("leaves only the value 0"));
}

TEST(UnderAndOver, BeginExactlyAtTheLimitsInEveryMethod) {
    for (const auto method : methodNames()) {
        for (const std::string center : {"", " center=20", " center=1"}) {
            const std::string words =
                wordsFor(method) + center + " min=3 max=47 under=pink over=gold";
            const Scale scale = fitted(wholeNumbers(1, 60), words);
            EXPECT_EQ(scale.colorOf(justBelow(3)), parseColor("pink")) << words;
            EXPECT_LT(scale.indexOf(3), scale.classCount()) << words;
            EXPECT_LT(scale.indexOf(47), scale.classCount()) << words;
            EXPECT_EQ(scale.colorOf(justAbove(47)), parseColor("gold")) << words;
            EXPECT_EQ(legendRows(scale).front().label, "< 3") << words;
            EXPECT_EQ(legendRows(scale).back().count, 13U) << words;
        }
    }
}

TEST(UnderAndOver, LeaveAContinuousScaleItsEndsAndItsMiddle) {
    const Scale scale = fitted({-9, 9}, "center=0 under=black");
    EXPECT_EQ(scale.classCount(), 253U);
    EXPECT_EQ(scale.colorOf(-9), kCold);
    EXPECT_EQ(scale.colorOf(0), kMild);
    EXPECT_EQ(scale.colorOf(9), kWarm);
}

TEST(Missing, CanHaveAColorAndThenALegendRow) {
    const Scale scale = fitted({1, 2}, "missing=gray50");
    EXPECT_EQ(scale.colorOf(NAN), (Color{127, 127, 127}));
    EXPECT_EQ(legendRows(scale).back().label, "No data");
}

}  // namespace midtone
