#include <random>

#include "engine/coloring/combination.h"
#include "engine/legend/layout.h"
#include "engine/legend/ticks.h"
#include "engine/style/style.h"
#include "tests/engine/legend/tick_texts.h"
#include "tests/engine/support.h"

namespace midtone {
namespace {

using testing::ElementsAre;

std::vector<std::string> onBar(const Scale& scale, double room = 0.01) {
    return tickTexts(scale, room);
}

}  // namespace

TEST(SideNames, GiveTheDistanceFromTheCenterInSwatchesAndOnTheBar) {
    const Scale scale =
        fitted({10.5, 45.5, 55.5, 89.5},
               "center=50 method=manual breaks=30,50,70 min=10 max=90 side-names=Biden,Trump");
    EXPECT_THAT(scale.table().labels,
                ElementsAre("Biden +20 – 40", "Biden +0 – 20", "Trump +0 – 20", "Trump +20 – 40"));
    EXPECT_THAT(onBar(scale), ElementsAre("Biden +40", "Biden +20", "0", "Trump +20", "Trump +40"));
    EXPECT_THAT(onBar(fitted({-40, 40}, "center=0 method=linear side-names=Down,Up"), 0.2),
                ElementsAre("Down +40", "Down +20", "0", "Up +20", "Up +40"));
}

TEST(SideNames, AreTwoAndNeedACenter) {
    EXPECT_THROW(checkOptions({recipeOf("center=0 side-names=One")}), BadOption);
    EXPECT_THROW(checkOptions({recipeOf("side-names=One,Two")}), BadOption);
}

TEST(Ticks, AreThoseThatWereAskedForAsFarAsTheyLieOnTheBar) {
    EXPECT_THAT(onBar(fitted({0, 100}, "method=linear ticks=75,2.5,500")),
                ElementsAre("2.5", "75"));
}

TEST(Ticks, OfAClassedBarAreItsEndsAndMirroredWhateverItsLabelsSay) {
    const Scale scale =
        fitted({-0.99, 0.99}, "center=0 method=round steps=0.25 number-format=+.0%");
    std::vector<Override> typed;
    overrideFor(typed, scale, 1).label = "Safe";
    EXPECT_THAT(onBar(withOverrides(scale, typed), 0.2),
                ElementsAre("−100%", "−50%", "0%", "+50%", "+100%"));
    const auto roomFor = [](const std::string& text) { return text == "0%" ? 0.02 : 0.2; };
    const auto ticks = ticksAlong(BarAxis(scale.table(), Spacing::ByColor), roomFor);
    EXPECT_EQ(ticks.at(3).text, "+50%");
}

TEST(Ticks, LeaveNoThirdOfALongBarWithoutANumber) {
    std::mt19937 random(1);
    std::student_t_distribution<double> draw(2);
    std::vector<double> values(5000);
    std::ranges::generate(values, [&] { return 150 * draw(random); });
    for (const auto* const words : {"center=0", "center=0 method=equalize", "method=equalize"}) {
        const Scale scale = fitted(values, words);
        const auto ticks =
            ticksAlong(BarAxis(scale.table(), Spacing::ByColor), [](const auto&) { return 0.08; });
        for (std::size_t i = 1; i < ticks.size(); ++i) {
            EXPECT_LT(ticks[i].place - ticks[i - 1].place, 0.25) << words << " " << ticks[i].text;
        }
        EXPECT_LT(ticks.front().place + 1 - ticks.back().place, 0.01) << words;
    }
}

TEST(Breaks, ReadTheSameInSwatchesAndOnTheBar) {
    std::mt19937 random(8);
    for (int trial = 0; trial < 200; ++trial) {
        std::lognormal_distribution<double> draw(trial % 20 - 5, 0.2 + trial % 7 * 0.4);
        std::vector<double> values(60);
        std::ranges::generate(values, [&] { return draw(random); });
        const Scale scale = fitted(values, trial % 2 == 0 ? "method=natural" : "method=quantile");
        const auto ticks = onBar(scale, 1e-9);
        for (const std::string& label : scale.table().labels) {
            const std::string end = label.substr(label.rfind(' ') + 1);
            ASSERT_THAT(ticks, testing::Contains(end)) << trial;
        }
    }
}

TEST(Breaks, HaveEvenDigits) {
    EXPECT_THAT(onBar(fitted({1.34, 10.7139, 10.7142, 52.7}, "method=quantile classes=2")),
                testing::Each(testing::MatchesRegex("[0-9]+\\.[0-9]{3}")));
}

TEST(Bar, HasAPointOnlyWhereValuesLieBeyond) {
    const auto points = [](const std::string& limits) {
        const Scale scale = fitted({-9, 5, 99}, "method=linear " + limits);
        return layOutLegend(legendOf(Coloring(scale)), [](const auto&) { return 1.0; })
            .wedges.size();
    };
    EXPECT_EQ(points(""), 0);
    EXPECT_EQ(points("max=200"), 0);
    EXPECT_EQ(points("max=10"), 1);
    EXPECT_EQ(points("min=0 max=10"), 2);
}

}  // namespace midtone
