#include "engine/scale/labels.h"
#include "engine/fit/scale_hints.h"
#include "engine/legend/rows.h"
#include "tests/engine/support.h"

namespace midtone {

using testing::ElementsAre;

TEST(Labels, HaveAsFewDigitsAsKeepAllBreaksTrue) {
    EXPECT_THAT(breakTexts({0.13, 1.464, 13.278, 54.616, 4111.45}, {}),
                ElementsAre("0.13", "1.5", "13", "55", "4111"));
    EXPECT_THAT(breakTexts({1e9 + 2.04, 1e9 + 2.51}, {}),
                ElementsAre("1,000,000,002.04", "1,000,000,002.51"));
    EXPECT_THAT(breakTexts({1.887e-6, 6.918e-6, 1.1949e-5}, {}),
                ElementsAre("1.9e-6", "6.9e-6", "1.2e-5"));
}

TEST(Labels, TakeTheDigitsThatKeepEachValueWithinItsOwn) {
    EXPECT_THAT(labelsOf({10.2, 11.4, 20.1, 21.7, 30.2, 43.3}, "method=natural classes=3"),
                ElementsAre("10.2 – 11.4", "11.4 – 30.2", "30.2 – 43.3"));
    EXPECT_THAT(labelsOf({0.5, 50.31, 50.34, 100.16}, "method=equal classes=2"),
                ElementsAre("0 – 50.33", "50.33 – 100.16"));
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
    EXPECT_THAT(scale.table().labels, ElementsAre("0.6 – 10", "10 – 19.4"));
}

TEST(Labels, UseToBetweenNegativeNumbers) {
    EXPECT_THAT(labelsFor({-20, -10, 0, 0, 10}, {}).classes,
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
                ElementsAre("0 – 0.25", "0.25 – 0.50", "0.50 – 0.75", "0.75 – 1.00"));
}

TEST(Labels, StopAtFloorAndCeilingWhichChangeNothingElse) {
    const Distribution shares = Distribution::of({12.5, 97.5});
    const Scale scale = fit(shares, recipeOf("method=round steps=60 floor=10 ceiling=100"));
    EXPECT_THAT(scale.table().breaks, ElementsAre(0, 60, 120));
    EXPECT_THAT(scale.table().labels, ElementsAre("10 – 60", "60 – 100"));
    EXPECT_THAT(hintsOn(scale, shares), testing::IsEmpty());
    EXPECT_THAT(hintsOn(fit(shares, recipeOf("ceiling=90")), shares),
                ElementsAre(says("past ceiling")));
}

TEST(Labels, TakeAPrefixASuffixAndAPattern) {
    EXPECT_THAT(labelsOf({-0.5, 0.5},
                         "method=equal classes=2 prefix=$ suffix={high} label-format={high}/{low}"),
                ElementsAre("$0{high}/−$0.5{high}", "$0.5{high}/$0{high}"));
}

TEST(Labels, ThatAFormatMakesAlikeAreWarnedOf) {
    const Distribution close = Distribution::of({1.01, 1.09});
    EXPECT_THAT(hintsOn(fit(close, recipeOf("method=equal number-format=d")), close),
                ElementsAre(says("Two classes have the label \"1\"")));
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
    const auto rows = legendRows(fitted({-100, 0.5, 100}, "center=0 neutral=7.5"));
    EXPECT_THAT(rows,
                testing::Contains(testing::AllOf(testing::Field(&LegendRow::label, "−7.5 to 7.5"),
                                                 testing::Field(&LegendRow::color, kMild))));
}

TEST(LegendRows, CoverEveryStepOnceAndEndAtRoundNumbers) {
    const Scale scale = fitted({-107.03, 85.39}, "center=0");
    std::vector<double> limits;
    std::size_t next = 0;
    for (const LegendRow& row : legendRows(scale)) {
        EXPECT_EQ(row.first, next);
        EXPECT_EQ(row.last, scale.entryOf(row.limits.high));
        next = row.last + 1;
        limits.push_back(row.limits.high);
    }
    EXPECT_EQ(next, scale.classCount());
    EXPECT_THAT(limits, ElementsAre(-80, -60, -40, -20, 0, 20, 40, 60, 85.39));
    EXPECT_EQ(legendRows(scale)[2].label, "−60 to −40");
}

TEST(LegendRows, OfCountsNameWholeNumbersInTheirOwnColors) {
    for (const char* const method : {"method=linear", "method=equalize", "method=log"}) {
        const Scale scale = fitted({1, 1, 2, 2, 3, 4}, method);
        const auto rows = legendRows(scale);
        ASSERT_EQ(rows.size(), 4U) << method;
        for (std::size_t i = 0; i < rows.size(); ++i) {
            EXPECT_EQ(rows[i].label, std::to_string(i + 1));
            EXPECT_EQ(rows[i].color, scale.colorOf(static_cast<double>(i + 1)));
            EXPECT_EQ(rows[i].count, i < 2 ? 2U : 1U);
        }
    }
}

TEST(Labels, GroupLargeNumbersAndHideNoRoundBreak) {
    EXPECT_THAT(labelsOf({82'093, 2e9, 5.1e10}, "method=manual breaks=1.6e9"),
                ElementsAre("82,093 – 1.6B", "1.6B – 51B"));
    EXPECT_THAT(labelsOf({0, 3e6, 4e6}, "method=round classes=2"),
                ElementsAre("0 – 2,000,000", "2,000,000 – 4,000,000"));
    EXPECT_THAT(labelsOf({0, 250'000}, "method=round classes=2"),
                ElementsAre("0 – 200,000", "200,001 – 400,000"));
    EXPECT_THAT(labelsOf({0, 250'000}, "method=round classes=2 number-format=f"),
                ElementsAre("0 – 200000", "200001 – 400000"));
    EXPECT_THAT(labelsOf({1990, 2020}, "method=equal classes=2"),
                ElementsAre("1990 – 2005", "2006 – 2020"));
}

TEST(Labels, ShowNoRoundingNoise) {
    for (const double value : {7.300000000000001, 7.299999999999999, double{7.3F}}) {
        EXPECT_THAT(labelsOf({value, value, value, 8.1}, "method=quantile classes=2"),
                    ElementsAre("7.3", "7.3 – 8.1"));
    }
    EXPECT_THAT(labelsOf({1.0 / 3, 1.0 / 3, 2}, "method=quantile classes=2"),
                ElementsAre("0.333333", "0.333333 – 2"));
}

TEST(Labels, MissingValuesCanBeRenamed) {
    const Scale scale = fitted({1, 2}, "missing=gray missing-label=Unbekannt");
    EXPECT_EQ(legendRows(scale).back().label, "Unbekannt");
    EXPECT_EQ(reworded(scale, recipeOf("missing-label=?")).labelOf(kMissingIndex), "?");
}

}  // namespace midtone
