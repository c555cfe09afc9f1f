#include "tests/engine/support.h"

namespace midtone {

using testing::ElementsAre;

TEST(Round, TakesTheFirstStepThatFitsBothSidesTogether) {
    const Scale scale =
        fitted({-63, 21}, "center=0 method=round interval=5 steps=5,10,15,20,25 classes=11");
    EXPECT_THAT(scale.table().breaks,
                ElementsAre(-70, -60, -50, -40, -30, -20, -10, 0, 10, 20, 30));
}

TEST(Round, RoundsTheRangeOutwardToTheIntervalFirst) {
    EXPECT_THAT(fitted({-11, 11}, "center=0 method=round steps=15").table().breaks,
                ElementsAre(-15, 0, 15));
    EXPECT_THAT(fitted({-11, 11}, "center=0 method=round steps=15 interval=10").table().breaks,
                ElementsAre(-30, -15, 0, 15, 30));
}

TEST(Round, AutomaticStepsAreRoundAtAnyMagnitude) {
    EXPECT_THAT(fitted({-1.3e-17, 3.9e-17}, "center=0 method=round classes=4").table().breaks,
                ElementsAre(-2e-17, 0, 2e-17, 4e-17));
    EXPECT_THAT(fitted({1.1e15, 2.4e15}, "method=round classes=3").table().breaks,
                ElementsAre(1e15, 1.5e15, 2e15, 2.5e15));
    EXPECT_THAT(fitted({1e9 + 0.01, 1e9 + 0.25}, "method=round classes=3").table().breaks,
                ElementsAre(1e9, 1000000000.1, 1000000000.2, 1000000000.3));
}

TEST(Round, BreaksHaveNoFloatNoise) {
    EXPECT_THAT(fitted({-0.1, 0.7}, "center=0.3 method=round steps=0.1").table().breaks,
                ElementsAre(-0.1, 0, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7));
}

TEST(Round, SidesChangeOnlyTheColors) {
    const std::string words = "center=0 method=round steps=1 colors=#000,#c80000 space=rgb";
    const auto reds = [](const Scale& scale) {
        std::vector<int> levels;
        for (const Color color : scale.table().colors) {
            levels.push_back(color.red);
        }
        return levels;
    };
    EXPECT_THAT(reds(fitted({-1.5, 3.5}, words)), ElementsAre(50, 75, 125, 150, 175, 200));
    EXPECT_THAT(reds(fitted({-1.5, 3.5}, words + " sides=full")),
                ElementsAre(0, 50, 125, 150, 175, 200));
}

TEST(Round, ValuesAtTheCenterGetANeutralClassOfTheirOwn) {
    const Scale scale = fitted({-1, -1e-300, 0, 0, 1e-300, 1}, "center=0 method=round classes=2");
    EXPECT_THAT(scale.table().breaks, ElementsAre(-1, 0, 0, 1));
    EXPECT_THAT(scale.table().counts, ElementsAre(2, 2, 2));
    EXPECT_THAT(scale.table().colors, ElementsAre(kCold, kMild, kWarm));
    EXPECT_EQ(scale.colorOf(-0.0), kMild);
}

TEST(Round, AScaleThatEndsAtItsCenterNeverLendsItsColorToTheOtherSide) {
    const Scale below = fitted({10, 70}, "center=100 method=round");
    EXPECT_EQ(below.table().breaks.back(), 100);
    EXPECT_EQ(below.colorOf(150), kMild);
    const Scale above = fitted({110, 170}, "center=100 method=round");
    EXPECT_EQ(above.colorOf(50), kMild);
    EXPECT_EQ(above.indexOf(101), 0);
}

TEST(Round, OneValueMakesOneClass) {
    EXPECT_THAT(fitted({7, 7}, "method=round").table().labels, ElementsAre("7"));
}

TEST(Round, AllClassesAndTheNeutralOneFitThePalette) {
    const Scale scale = fitted(wholeNumbers(-127, 128), "center=0 method=round classes=255");
    EXPECT_EQ(scale.table().breaks[1] - scale.table().breaks[0], 2);
}

TEST(Round, WhenNoStepFitsTheErrorNamesOneThatWould) {
    EXPECT_THAT(
        [] {
            fitted({-63, 21}, "center=0 method=round steps=1,2 classes=5");
        },
        throwsWith<BadData>("A step of 50 would"));
    EXPECT_THAT(
        [] {
            fitted({-63, 21}, "center=0 method=round classes=1");
        },
        throwsWith<BadData>("Raise classes"));
}

}  // namespace midtone
