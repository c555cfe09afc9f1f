#include <gmock/gmock.h>

#include "engine/base/number_text.h"
#include "engine/legend/ticks.h"
#include "engine/style/conversion.h"
#include "engine/style/edits.h"
#include "engine/style/sizes.h"
#include "tests/engine/support.h"

namespace midtone {
namespace {

using testing::DoubleNear;
using testing::ElementsAre;
using testing::Pointwise;

Style fittedStyle(const Style& style, const std::vector<double>& values) {
    return refitted(style, Distribution::of(values), {});
}

std::vector<double> breaksAfter(const Recipe& recipe, const std::vector<double>& values) {
    return fit(Distribution::of(values), recipe).table().breaks;
}

TEST(ClassEdits, MoveAddSplitAndDeleteBreaks) {
    const std::vector<double> values{1, 15, 25, 95};
    const Scale scale = fitted(values, "method=manual breaks=10,20,30");
    const Recipe& recipe = scale.table().recipe;
    EXPECT_THAT(breaksAfter(withClassEndingAt(recipe, scale, 1, 27), values),
                ElementsAre(1, 10, 27, 30, 95));
    EXPECT_THAT(breaksAfter(withClassEndingAt(recipe, scale, 3, 50), values),
                ElementsAre(1, 10, 20, 30, 50));
    EXPECT_THAT(breaksAfter(withClassAdded(recipe, scale), values),
                ElementsAre(1, 10, 20, 30, 40, 95));
    EXPECT_THAT(breaksAfter(withClassSplit(recipe, scale, 1), values),
                ElementsAre(1, 10, 15, 20, 30, 95));
    EXPECT_THAT(breaksAfter(withClassDeleted(recipe, scale, 1), values),
                ElementsAre(1, 10, 30, 95));
    EXPECT_THAT(breaksAfter(withClassDeleted(recipe, scale, 3), values),
                ElementsAre(1, 10, 20, 95));
    for (const double misplaced : {10, 30}) {
        EXPECT_THROW(std::ignore = withClassEndingAt(recipe, scale, 1, misplaced), BadOption);
    }
}

TEST(ClassEdits, KeepTheCenterAndANeutralClassAboutIt) {
    const std::vector<double> values{-30, -7, 1, 30};
    for (const char* const words : {"breaks=-20,-5,5,20", "breaks=-20,20 neutral=5"}) {
        const Scale scale = fitted(values, std::string("center=0 method=manual ") + words);
        const Recipe& recipe = scale.table().recipe;
        EXPECT_THAT(breaksAfter(withClassEndingAt(recipe, scale, 2, 8), values),
                    ElementsAre(-30, -20, -8, 8, 20, 30));
        EXPECT_THAT(breaksAfter(withClassSplit(recipe, scale, 2), values),
                    ElementsAre(-30, -20, -5, 0, 5, 20, 30));
        EXPECT_THAT(breaksAfter(withClassDeleted(recipe, scale, 2), values),
                    ElementsAre(-30, -20, 0, 20, 30));
        EXPECT_THAT(breaksAfter(withClassDeleted(recipe, scale, 1), values),
                    ElementsAre(-30, -5, 5, 20, 30));
    }
    const Scale two = fitted(values, "center=0 method=manual breaks=0");
    EXPECT_THROW(std::ignore = withClassDeleted(two.table().recipe, two, 0), BadOption);
    EXPECT_EQ(typedCenter(withClassEndingAt(two.table().recipe, two, 0, 3)), 3);
}

TEST(ClassEdits, LeaveEachLabelWithItsClass) {
    const std::vector<double> values{1, 15, 95};
    const Scale scale = fitted(values, "method=manual breaks=10,20");
    const Recipe& recipe = scale.table().recipe;
    const std::vector<Override> overrides{{.high = 10, .label = "low"},
                                          {.low = 20, .label = "high"}};
    const auto labelsAfter = [&](const Recipe& edited) {
        return fittedStyle({{edited}, nullptr, overridesAfter(overrides, scale, recipe, edited)},
                           values)
            .scale()
            ->table()
            .labels;
    };
    EXPECT_THAT(labelsAfter(withClassEndingAt(recipe, scale, 0, 12)),
                ElementsAre("low", "13 – 20", "high"));
    EXPECT_THAT(labelsAfter(withClassSplit(recipe, scale, 0)),
                ElementsAre("low", "6 – 10", "11 – 20", "high"));
    EXPECT_THAT(labelsAfter(withClassDeleted(recipe, scale, 1)), ElementsAre("low", "high"));
}

TEST(StockClasses, ComeOverInTheirColorsWhereverTheCenterLies) {
    const std::vector<std::vector<double>> uppers{
        {0, 9}, {-5, 5, 9}, {-8, -2, 0, 9}, {-7, -3, 3, 5, 7, 9}, {1, 2, 4, 9}, {-3, 1, 2, 4.7, 9}};
    for (const auto& ends : uppers) {
        for (const bool isDiverging : {false, true}) {
            std::vector<StockClasses::Class> classes;
            std::vector<Color> colors;
            for (const double upper : ends) {
                const auto step = static_cast<std::uint8_t>(47 * colors.size());
                colors.push_back({step, static_cast<std::uint8_t>(step * 3), 200});
                classes.push_back({upper, colors.back(),
                                   colors.size() == 1 ? "Safe"
                                                      : shortestText(ends[colors.size() - 2]) +
                                                            " - " + shortestText(upper)});
            }
            const Style style = fittedStyle(styleOfClasses({classes}, isDiverging), {-9, 8.5});
            const Scale* const scale = style.scale();
            EXPECT_EQ(scale->table().colors, colors) << testing::PrintToString(ends);
            EXPECT_EQ(scale->table().labels.front(), "Safe");
            EXPECT_NE(scale->table().labels.back(), classes.back().label);
        }
    }
}

constexpr Color kBlue{0, 0, 255};
constexpr Color kCyan{0, 255, 255};
constexpr Color kPink{255, 200, 200};
constexpr Color kRed{255, 0, 0};

StockClasses fourClasses(const std::vector<double>& uppers) {
    return {{{uppers[0], kBlue}, {uppers[1], kCyan}, {uppers[2], kPink}, {uppers[3], kRed}}};
}

TEST(StockClasses, GetACenterThatInventsNoClass) {
    const auto centerOf = [](const StockClasses& stock, const std::vector<double>& values) {
        const ScaleTable table = fittedStyle(styleOfClasses(stock, true), values).scale()->table();
        EXPECT_THAT(table.colors, ElementsAre(kBlue, kCyan, kPink, kRed));
        return table.center;
    };
    EXPECT_EQ(centerOf(fourClasses({-21, 4.9999999999999964, 31, 83}), {-44, 83}), 5);
    EXPECT_EQ(centerOf(fourClasses({-9, -3.5e-15, 31, 83}), {-44, 83}), 0);
    EXPECT_EQ(centerOf(fourClasses({2.3, 14.3, 19, 83}), {1, 14.3, 83}), 8.3);
    EXPECT_EQ(centerOf(fourClasses({1e-20, 2e-20, 3e-20, 4e-20}), {0, 4e-20}), 2e-20);
    StockClasses fromZero = fourClasses({0, 2, 10, 20});
    fromZero.lowest = 0;
    EXPECT_EQ(centerOf(fromZero, {0, 20}), 1);
    fromZero.center = 10;
    EXPECT_EQ(centerOf(fromZero, {0, 20}), 10);
}

TEST(StockClasses, KeepLabelsWhoseNumbersAreNotTheirLimitsUntilThoseMove) {
    StockClasses stock{
        {{2, kBlue, "1990 - 1999"}, {3.25, kCyan, "2,00 - 3,25"}, {9, kRed, "> 3.25 m"}}};
    const Style style = fittedStyle(styleOfClasses(stock, false), {1.5, 9});
    EXPECT_THAT(style.scale()->table().labels, ElementsAre("1990 - 1999", "2 – 3.25", "> 3.25 m"));
    const Recipe& recipe = style.options.recipe;
    const Recipe moved = withClassEndingAt(recipe, *style.scale(), 1, 5);
    const Style after{
        {moved}, nullptr, overridesAfter(style.overrides, *style.scale(), recipe, moved)};
    EXPECT_THAT(fittedStyle(after, {1.5, 9}).scale()->table().labels,
                ElementsAre("1990 - 1999", "2 – 5", "5 – 9"));
}

TEST(ClassEdits, LeaveTheOtherClassesTheColorsThatWerePickedForThem) {
    const std::vector<double> values{-30, 30};
    for (const bool isDiverging : {false, true}) {
        const Style style =
            fittedStyle(styleOfClasses(fourClasses({-10, 0, 10, 30}), isDiverging), values);
        const Recipe& recipe = style.options.recipe;
        const auto colorsAfter = [&](const Recipe& edited) {
            return fit(Distribution::of(values), edited).table().colors;
        };
        EXPECT_THAT(colorsAfter(withClassAdded(recipe, *style.scale())),
                    ElementsAre(kBlue, kCyan, kPink, kRed, testing::Ne(kRed)));
        EXPECT_THAT(colorsAfter(withClassSplit(recipe, *style.scale(), 0)),
                    ElementsAre(kBlue, testing::Ne(kBlue), kCyan, kPink, kRed));
        EXPECT_THAT(colorsAfter(withClassDeleted(recipe, *style.scale(), 2)),
                    ElementsAre(kBlue, kCyan, kRed));
    }
}

TEST(ClassEdits, LeaveANeutralClassItsLabel) {
    const Scale scale = fitted({-66, 1, 74}, "center=0 method=round neutral=5 classes=5");
    const Recipe& recipe = scale.table().recipe;
    const Recipe wider = withClassEndingAt(recipe, scale, scale.indexOf(0), 10);
    EXPECT_THAT(overridesAfter({{-5, 5, {}, "Toss-up"}}, scale, recipe, wider),
                ElementsAre(Override{-10, 10, {}, "Toss-up"}));
}

TEST(OtherType, SetsAsideWhatItHasNoUseForAndBringsItBack) {
    const Options options = optionsFromText(
        R"({"center": 7, "method": "auto", "sides": "full", "classes": 5, "palette": "BrBG", "prefix": "$"})");
    const Style equalized = styleFromText(styleText(asOtherType({options, nullptr})));
    EXPECT_EQ(equalized.options, optionsFromText(R"({"method": "equalize", "prefix": "$"})"));
    EXPECT_EQ(asOtherType(equalized).options, options);
}

TEST(Sizes, GrowWithTheValueOrWithTheDeviation) {
    const auto sharesOf = [](const char* words) {
        return sizeSharesOf(fitted({-15, 1, 40}, words));
    };
    EXPECT_THAT(sharesOf("method=manual breaks=0,10"), ElementsAre(0, 0.5, 1));
    EXPECT_THAT(sharesOf("center=0 method=manual breaks=-10,0,10,20"),
                ElementsAre(0.5, 0, 0, 0.5, 1));
    EXPECT_THAT(sharesOf("center=0 sides=full method=manual breaks=-5,0,10,20"),
                Pointwise(DoubleNear(1e-12), {0.25, 0.0, 0.0, 0.5, 1.0}));
    EXPECT_THAT(sharesOf("center=0 method=manual breaks=-2,2,20"), ElementsAre(0.5, 0, 0.5, 1));
}

TEST(HideBeyond, DrawsAndListsOnlyWhatLiesWithinTheLimits) {
    const auto values = wholeNumbers(1, 60);
    for (const auto method : methodNames()) {
        for (const std::string center : {"", " center=20", " center=1"}) {
            const std::string words = wordsFor(method) + center + " min=3 max=47 hide-beyond=true";
            const Scale scale = fitted(values, words);
            for (const double value : values) {
                EXPECT_EQ(scale.colorOf(value).alpha, value < 3 || value > 47 ? 0 : 255) << words;
            }
            std::uint64_t counted = 0;
            for (const LegendRow& row : countedRows(scale, Cumulative(Distribution::of(values)))) {
                EXPECT_TRUE(row.firstClass) << words;
                counted += row.count.value_or(0);
            }
            EXPECT_EQ(counted, 45U) << words;
        }
    }
}

TEST(LimitsPastTheCenter, LeaveTheBarItsOpenEndAndTheRowsTheirCounts) {
    const auto values = wholeNumbers(-20, 40);
    for (const char* const method : {"linear", "equalize", "round", "quantile"}) {
        const Scale scale = fitted(values, std::string("center=0 min=25 method=") + method);
        for (const LegendRow& row : countedRows(scale, Cumulative(Distribution::of(values)))) {
            const auto painted = std::ranges::count_if(values, [&](double value) {
                return row.first <= scale.entryOf(value) && scale.entryOf(value) <= row.last;
            });
            EXPECT_EQ(row.count, painted) << method << " " << row.label;
        }
    }
    const auto ticksOf = [&](const char* words) {
        const Scale scale = fitted(values, words);
        return ticksAlong(BarAxis(scale.table(), Spacing::ByColor),
                          [](const auto&) { return 0.1; });
    };
    EXPECT_EQ(ticksOf("center=0 min=25").front().text, "≤ 0");
    EXPECT_EQ(ticksOf("center=0 max=-5").back().text, "≥ 0");
}

}  // namespace
}  // namespace midtone
