#include "engine/scale/period.h"

#include <random>

#include "engine/coloring/combination.h"
#include "engine/legend/layout.h"
#include "tests/engine/support.h"

namespace midtone {

using testing::ElementsAre;

TEST(Period, CentersItsClassesOnZeroAndNamesThoseOfACompass) {
    const Scale scale = fitted({10, 100, 350}, "period=360 classes=4");
    EXPECT_THAT(scale.table().breaks, ElementsAre(-45, 45, 135, 225, 315));
    EXPECT_THAT(scale.table().labels, ElementsAre("N", "E", "S", "W"));
    EXPECT_THAT(scale.table().counts, ElementsAre(2, 1, 0, 0));
    EXPECT_NE(scale.table().colors.front(), scale.table().colors.back());
    EXPECT_THAT(labelsOf({1.5, 13}, "period=24 classes=4"),
                ElementsAre("21 – 3", "3 – 9", "9 – 15", "15 – 21"));
}

TEST(Period, NamesWholeValues) {
    EXPECT_THAT(labelsOf(wholeNumbers(0, 23), "period=24 classes=4"),
                ElementsAre("22 – 3", "4 – 9", "10 – 15", "16 – 21"));
    EXPECT_THAT(labelsOf(wholeNumbers(1, 4), "period=4 classes=4"),
                ElementsAre("4", "1", "2", "3"));
    EXPECT_EQ(labelsOf(wholeNumbers(1, 365), "period=365 classes=8")[0], "343 – 22");
}

TEST(Period, GivesAValueTheClassOfItsRemainder) {
    std::mt19937 random(5);
    for (const int classes : {1, 3, 8, 16}) {
        const Scale scale =
            fitted({1, 2}, fmt::format("period=48 closed=left classes={}", classes));
        for (int trial = 0; trial < 500; ++trial) {
            const int value = std::uniform_int_distribution(-100'000, 100'000)(random);
            const int wanted = ((value + 24 / classes) % 48 + 48) % 48 / (48 / classes);
            ASSERT_EQ(scale.indexOf(value), wanted) << value << " in " << classes;
        }
    }
}

TEST(Period, TakesMinusOneAsFlatUnlessOtherDirectionsAreNegative) {
    EXPECT_THAT(countsOf({-1, -1, 0, 180}, "period=360 classes=2"), ElementsAre(1, 1));
    EXPECT_THAT(countsOf({-1, -1, -170, 0}, "period=360 classes=2"), ElementsAre(3, 1));
}

TEST(Period, HasAWheelWithNorthOnTopAndEastOnTheRight) {
    for (const auto* const words : {"period=360", "period=360 classes=8"}) {
        const Scale scale = fitted({0, 90, 200}, words);
        const LegendDrawing drawing =
            layOutLegend(legendOf(Coloring(scale)), [](const std::string&) { return 1.0; });
        const auto textOf = [&](const std::string& text) {
            const auto found = std::ranges::find(drawing.texts, text, &LegendDrawing::Text::text);
            return found != drawing.texts.end() ? Point{found->x, found->y} : Point{NAN, NAN};
        };
        EXPECT_LT(textOf("N").y, textOf("E").y);
        EXPECT_LT(textOf("E").y, textOf("S").y);
        EXPECT_LT(textOf("W").x, textOf("N").x);
        EXPECT_LT(textOf("N").x, textOf("E").x);
        const auto east = std::ranges::max(drawing.wedges, {}, [](const auto& wedge) {
            return std::ranges::max(wedge.corners, {}, &Point::x).x;
        });
        EXPECT_LE(channelDistance(east.color, scale.colorOf(90)), 8) << words;
    }
}

TEST(Period, RefusesWhatWouldBreakTheCircle) {
    for (const auto* const words : {"center=0", "method=equalize", "min=10", "method=quantile"}) {
        EXPECT_THROW(checkOptions({recipeOf(std::string("period=360 ") + words)}), BadOption)
            << words;
    }
}

}  // namespace midtone
