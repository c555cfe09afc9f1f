#include <cmath>
#include <random>

#include "engine/base/number_text.h"
#include "engine/coloring/combination.h"
#include "engine/distribution/cumulative.h"
#include "engine/fit/scale_hints.h"
#include "engine/legend/layout.h"
#include "engine/legend/ticks.h"
#include "engine/style/edits.h"
#include "engine/style/style.h"
#include "tests/engine/legend/tick_texts.h"
#include "tests/engine/support.h"

namespace midtone {
namespace {

using testing::Contains;
using testing::ElementsAre;

double widthOf(const std::string& text) {
    return 0.6 * static_cast<double>(text.size());
}

std::vector<std::string> textsOf(const Scale& scale, const LegendOptions& options) {
    std::vector<std::string> texts;
    for (const auto& text : layOutLegend(legendOf(Coloring(scale), options), widthOf).texts) {
        texts.push_back(text.text);
    }
    return texts;
}

void expectNoOverlaps(const LegendDrawing& drawing) {
    ASSERT_FALSE(drawing.texts.empty());
    for (const auto& a : drawing.texts) {
        EXPECT_TRUE(a.x >= 0 && a.x + widthOf(a.text) <= drawing.width && a.y >= 0.5 &&
                    a.y + 0.5 <= drawing.height);
        for (const auto& b : drawing.texts) {
            const bool areApart = std::abs(a.y - b.y) >= 1 || a.x + widthOf(a.text) <= b.x ||
                                  b.x + widthOf(b.text) <= a.x;
            EXPECT_TRUE(&a == &b || areApart) << a.text << " and " << b.text;
        }
    }
}

}  // namespace

TEST(Ticks, AreEvenlySpacedOnALinearBar) {
    EXPECT_THAT(tickTexts(fitted({-107.03, 85.39}, "center=0")),
                ElementsAre("−108", "−80", "−60", "−40", "−20", "0", "20", "40", "60", "86"));
}

TEST(Ticks, ArePowersOfTenOnALogarithmicBar) {
    EXPECT_THAT(tickTexts(fitted({1, 10'000}, "method=log"), 0.15),
                ElementsAre("1", "10", "100", "1000", "10000"));
}

TEST(Ticks, SayWhereValuesLieBeyondTheEnds) {
    EXPECT_THAT(tickTexts(fitted({-9, 5, 99}, "method=linear min=0 max=10"), 0.4),
                ElementsAre("≤ 0", "5", "≥ 10"));
}

TEST(Ticks, StandAtTheirValuesColorAndAlwaysAtTheCenter) {
    std::mt19937 random(3);
    std::lognormal_distribution<double> draw(0, 2);
    for (int trial = 0; trial < 200; ++trial) {
        std::vector<double> values(50);
        std::generate(values.begin(), values.end(),
                      [&] { return timesPowerOfTen(draw(random), 3 * (trial % 7) - 9); });
        const auto names = namesOf(allMethods(), std::not_fn(&Method::isManual));
        Recipe recipe{.method = methodNamed(names[static_cast<std::size_t>(trial) % names.size()])};
        recipe.center = values[0];
        const Scale scale = fit(Distribution::of(values), recipe);
        const auto ticks =
            ticksAlong(BarAxis(scale.table(), Spacing::ByColor), [](const auto&) { return 0.08; });
        EXPECT_THAT(ticks, Contains(testing::Field(&Tick::value, values[0])));
        for (const Tick& tick : ticks) {
            EXPECT_NEAR(tick.place * static_cast<double>(scale.classCount()),
                        scale.indexOf(tick.value) + 0.5, 0.5 + 1e-9);
        }
        for (const auto orientation : {Orientation::Vertical, Orientation::Horizontal}) {
            for (const auto spacing : {Spacing::ByColor, Spacing::ByValue}) {
                expectNoOverlaps(layOutLegend(
                    legendOf(Coloring(scale), {LegendKind::Bar, orientation, spacing, true, true}),
                    widthOf));
            }
        }
    }
}

TEST(BarAxis, ByValueIsLinearWhateverTheMethod) {
    const Scale scale = fitted({0, 1, 2, 3, 100}, "");
    EXPECT_DOUBLE_EQ(BarAxis(scale.table(), Spacing::ByValue).placeOf(3), 0.03);
    EXPECT_NEAR(BarAxis(scale.table(), Spacing::ByColor).placeOf(3), 0.75, 0.005);
}

TEST(Legend, OfClassesIsSwatchesUnlessABarIsShaped) {
    const Scale scale = fitted({0.5, 1.5, 2.5, 19.5}, "method=round steps=10 missing=gray");
    EXPECT_THAT(textsOf(scale, {}), ElementsAre("0 – 10", "10 – 20", "No data"));
    EXPECT_THAT(textsOf(scale, {.percentiles = true}),
                ElementsAre("0", "10", "20", "(0%)", "(75%)", "(100%)", "No data"));
}

TEST(Legend, HasEntriesForValuesOutOfRange) {
    EXPECT_THAT(textsOf(fitted({-1, 5, 11}, "min=0 max=10 under=red over=blue"), {}),
                testing::AllOf(Contains("< 0"), Contains("> 10")));
}

TEST(RoundestBetween, HasTheFewestDigits) {
    EXPECT_EQ(roundestBetween(3, 80), 10);
    EXPECT_EQ(roundestBetween(-0.0149, -0.0131), -0.014);
    EXPECT_EQ(roundestBetween(1e9 + 3, 1e9 + 7), 1e9 + 5);
    EXPECT_EQ(roundestBetween(-1, 5), 0);
}

TEST(Overrides, HoldWhileTheirClassDoesAndAreSaved) {
    Style style =
        refitted({{recipeOf("method=round steps=10"), {}}, nullptr}, Distribution::of({1, 25}), {});
    overrideFor(style.overrides, *style.scale(), 2).label = "High";
    style = styleFromText(styleText(style));
    EXPECT_EQ(refitted(style, Distribution::of({1, 29}), {}).scale()->table().labels.back(),
              "High");
    EXPECT_THAT(refitted(style, Distribution::of({1, 39}), {}).scale()->table().labels,
                testing::Not(Contains("High")));
}

TEST(ColorBlindness, RedAgainstGreenIsWarnedOf) {
    for (const std::string ramp : {"palette=RdYlGn", "colors=#d7191c,white,#1a9641"}) {
        EXPECT_THAT(hintsOnColors(recipeOf("center=0 " + ramp)),
                    ElementsAre(says("color blindness")));
    }
    for (const std::string safe : {"BrBG", "PiYG", "PRGn", "PuOr", "RdBu", "RdYlBu"}) {
        EXPECT_THAT(hintsOnColors(recipeOf("center=0 palette=" + safe)), testing::IsEmpty());
    }
}

TEST(Ticks, OfCountsAreWholeNumbers) {
    for (const std::string method : {"linear", "equalize", "log", "quantile classes=3"}) {
        const auto texts = tickTexts(fitted({1, 1, 2, 2, 3, 4, 4, 5}, "method=" + method), 0.05);
        EXPECT_GE(texts.size(), 4U) << method;
        EXPECT_THAT(texts, testing::Each(testing::AnyOf("1", "2", "3", "4", "5"))) << method;
    }
    EXPECT_THAT(tickTexts(fitted({1, 2.1, 3}, "method=linear"), 0.2), Contains("1.5"));
}

TEST(Histograms, OfEvenlySpreadStepsAreFlat) {
    for (const double step : {1.0, 0.1}) {
        auto values = wholeNumbers(0, 15 * 40 - 1);
        for (double& value : values) {
            value = roundToDigits(step * (1 + std::fmod(value, 15)), 3);
        }
        // Bars that are two thirds of a step wide.
        const Cumulative cumulative(Distribution::of(values + std::vector{5.51 * step}));
        EXPECT_NEAR(cumulative.step(), step, 1e-9);
        for (int bar = 2; bar < 20; ++bar) {
            EXPECT_NEAR(cumulative.spreadCountUpTo(step * (bar + 1) / 1.5) -
                            cumulative.spreadCountUpTo(step * bar / 1.5),
                        40 / 1.5, 1);
        }
        const Scale scale = fitted(values, "method=linear");
        const auto counts =
            BarAxis(scale.table(), Spacing::ByColor).countsBetween({0, 0.3, 0.35, 0.4, 0.45, 1});
        for (std::size_t bar = 1; bar < 4; ++bar) {
            EXPECT_NEAR(counts[bar], 40 * 14 * 0.05, 3) << step;
        }
    }
}

TEST(Legend, ALongTitleBreaksBetweenWords) {
    const auto drawing = withTitle(
        layOutLegend(legendOf(Coloring(fitted({1.5, 2}, "method=equal classes=1"))), widthOf),
        "Sea surface temperature\nDaily", widthOf, 8);
    expectNoOverlaps(drawing);
    EXPECT_THAT(drawing.texts,
                ElementsAre(testing::Field(&LegendDrawing::Text::text, "Sea surface"),
                            testing::Field(&LegendDrawing::Text::text, "temperature"),
                            testing::Field(&LegendDrawing::Text::text, "Daily"), testing::_));
}

}  // namespace midtone
