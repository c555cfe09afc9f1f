#include "engine/scale/labels.h"

#include "engine/fit/warnings.h"
#include "engine/legend/rows.h"
#include "tests/engine/support.h"

namespace midtone {

using testing::ElementsAre;

TEST(Labels, HaveAsFewDigitsAsKeepBreaksTrue) {
    EXPECT_THAT(breakTexts({0.13, 1.464, 13.278, 54.616, 4111.45}, {}),
                ElementsAre("0.1", "1.5", "13", "55", "4111"));
    EXPECT_THAT(breakTexts({1e9 + 2.04, 1e9 + 2.51}, {}),
                ElementsAre("1000000002.04", "1000000002.5"));
    EXPECT_THAT(breakTexts({1.887e-6, 6.918e-6, 1.1949e-5}, {}),
                ElementsAre("2e-6", "7e-6", "1.2e-5"));
}

TEST(Labels, TakeTheDigitsThatKeepEachValueWithinItsOwn) {
    EXPECT_THAT(labelsOf({10.2, 11.4, 20.1, 21.7, 30.2, 43.3}, "method=natural classes=3"),
                ElementsAre("10.2 – 11.4", "11.4 – 30.2", "30.2 – 43.3"));
    EXPECT_THAT(labelsOf({0.5, 50.31, 50.34, 100.16}, "method=equal classes=2"),
                ElementsAre("0 – 50.33", "50.33 – 101"));
}

TEST(Labels, ShowChosenBreaksInFull) {
    EXPECT_THAT(fitted({1.5, 39}, "center=20.5 method=round steps=20").table().labels,
                ElementsAre("0.5 – 20.5", "20.5 – 40.5"));
}

TEST(Labels, ShortenThePercentilesAtWhichRoundClassesAreCut) {
    const Scale scale = fitted({0, 1.23456789, 12, 18.7654321, 20},
                               "method=round steps=10 clip=12.5,87.5 under=red over=blue");
    EXPECT_THAT(scale.table().breaks, ElementsAre(testing::DoubleNear(0.617, 1e-3), 10,
                                                  testing::DoubleNear(19.383, 1e-3)));
    EXPECT_THAT(scale.table().labels, ElementsAre("0.6 – 10", "10 – 19"));
}

TEST(Labels, UseToBetweenNegativeNumbers) {
    EXPECT_THAT(classLabels({-20, -10, 0, 0, 10}, {}),
                ElementsAre("−20 to −10", "−10 to 0", "0", "0 to 10"));
}

TEST(Labels, ShowNoNegativeNumberForDataThatHaveNone) {
    const Scale scale = fitted({0.5, 150.5}, "center=100 method=round steps=60");
    EXPECT_EQ(scale.table().breaks.front(), -20);
    EXPECT_THAT(scale.table().labels, ElementsAre("0 – 40", "40 – 100", "100 – 160"));
}

TEST(Labels, SayWhenValuesLieBeyondTheLimits) {
    EXPECT_THAT(fitted({-5, 5.5, 25.5, 99}, "method=round steps=10 min=0 max=30").table().labels,
                ElementsAre("≤ 10", "10 – 20", "> 20"));
}

TEST(Labels, SayWhichClassOwnsAnOpenBreak) {
    EXPECT_THAT(labelsOf({-5, 5.5, 99}, "method=equal classes=3 min=0 max=30 closed=left"),
                ElementsAre("< 10", "10 – 20", "≥ 20"));
}

TEST(Labels, NameWholeNumbersForWholeData) {
    EXPECT_THAT(labelsOf({0, 30}, "method=equal classes=3"),
                ElementsAre("0 – 10", "11 – 20", "21 – 30"));
    EXPECT_THAT(labelsOf({0, 30}, "method=equal classes=3 closed=left"),
                ElementsAre("0 – 9", "10 – 19", "20 – 30"));
    EXPECT_THAT(labelsOf({-9, 0, 9}, "center=0 method=round steps=10"),
                ElementsAre("−10 to −1", "0", "1 to 10"));
    EXPECT_THAT(labelsOf({0, 0, 0, 1, 2}, "method=quantile"), ElementsAre("0", "1", "2"));
    EXPECT_THAT(labelsOf({0, 1}, "method=equal classes=4"),
                ElementsAre("0 – 0.25", "0.25 – 0.5", "0.5 – 0.75", "0.75 – 1"));
}

TEST(Labels, StopAtFloorAndCeilingWhichChangeNothingElse) {
    const Distribution shares = Distribution::of({12.5, 97.5});
    const Scale scale = fit(shares, recipeOf("method=round steps=60 floor=10 ceiling=100"));
    EXPECT_THAT(scale.table().breaks, ElementsAre(0, 60, 120));
    EXPECT_THAT(scale.table().labels, ElementsAre("10 – 60", "60 – 100"));
    EXPECT_THAT(warningsFor(scale, shares), testing::IsEmpty());
    EXPECT_THAT(warningsFor(fit(shares, recipeOf("ceiling=90")), shares),
                ElementsAre(testing::HasSubstr("past ceiling")));
}

TEST(Labels, TakeAPrefixASuffixAndAPattern) {
    EXPECT_THAT(labelsOf({-0.5, 0.5},
                         "method=equal classes=2 prefix=$ suffix={high} label-format={high}/{low}"),
                ElementsAre("$0{high}/−$0.5{high}", "$0.5{high}/$0{high}"));
}

TEST(Labels, ThatAFormatMakesAlikeAreWarnedOf) {
    const Distribution close = Distribution::of({1.01, 1.09});
    EXPECT_THAT(warningsFor(fit(close, recipeOf("method=equal number-format=d")), close),
                ElementsAre(testing::HasSubstr("Two classes have the label \"1\"")));
}

TEST(Labels, UseALocalesSeparatorsInTheLegendToo) {
    const Scale scale =
        fit(Distribution::of({-1250.5, 2000}), recipeOf("method=linear min=-1250.5"), {",", "."});
    EXPECT_THAT(legendRows(scale).front().label, testing::StartsWith("−1.250,5 to "));
}

TEST(NumberFormat, WritesEachNotation) {
    const std::vector<std::tuple<std::string, double, std::string>> examples{
        {",.2f", -1234567.891, "−1,234,567.89"},
        {"{:+.1f}", 2, "+2.0"},
        {"%.1f", -0.04, "0.0"},
        {"%", 0.075, "7.5%"},
        {"+.0%", 0.126, "+13%"},
        {".2s", 1234567, "1.2M"},
        {".2s", 999, "1k"},
        {"s", 0.0005, "500µ"},
        {".1e", 1234, "1.2e3"},
        {".3g", 1234.5, "1230"},
        {",d", 9999.6, "10,000"}};
    for (const auto& [format, value, text] : examples) {
        EXPECT_EQ(formatted(value, parseNumberFormat(format)), text) << format;
    }
}

TEST(LegendRows, GiveANeutralBandItsOwnRow) {
    const auto rows = legendRows(fitted({-100, 100}, "center=0 neutral=7.5"));
    EXPECT_THAT(rows,
                testing::Contains(testing::AllOf(testing::Field(&LegendRow::label, "−7.5 to 7.5"),
                                                 testing::Field(&LegendRow::color, kWhite))));
}

TEST(LegendRows, ANoteSaysThatOneSideIsUnused) {
    EXPECT_EQ(legendNote(fitted({19, 91}, "center=-20")), "No values below the center, −20");
    EXPECT_EQ(legendNote(fitted({-21, 91}, "center=-20")), std::nullopt);
}

TEST(LegendRows, CoverEveryStepOnceAndShowTheCenterNeutral) {
    const Scale scale = fitted({-107, 85}, "center=0");
    const auto rows = legendRows(scale);
    EXPECT_THAT(rows.size(), testing::AllOf(testing::Ge(7U), testing::Le(11U)));
    std::size_t next = 0;
    for (const LegendRow& row : rows) {
        EXPECT_EQ(row.first, next);
        next = row.last + 1;
        if (row.first <= scale.entryOf(0) && scale.entryOf(0) <= row.last) {
            EXPECT_EQ(scale.palette()[row.shown], kWhite);
            EXPECT_EQ(row.shown - row.first, row.last - row.shown);
        }
    }
    EXPECT_EQ(next, scale.classCount());
}

}  // namespace midtone
