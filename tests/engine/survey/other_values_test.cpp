#include "engine/survey/other_values.h"

#include <random>

#include "engine/legend/rows.h"
#include "tests/engine/support.h"

namespace midtone {
namespace {

using testing::ElementsAre;

std::vector<std::string> labelsOfRows(const Scale& scale) {
    std::vector<std::string> labels;
    for (const LegendRow& row : legendRows(scale)) {
        labels.push_back(row.label);
    }
    return labels;
}

}  // namespace

TEST(OtherValues, OpenTheEndsThatTheyLieBeyondAndChangeNoColor) {
    const Scale closed = fitted({10.5, 17, 24, 39.5}, "method=manual breaks=20,30");
    Notes notes;

    const Scale open = labeledFor(closed, Distribution::of(std::vector{1.0, 1.0, 25.0}), notes);

    EXPECT_THAT(labelsOfRows(open), ElementsAre("≤ 20", "20 – 30", closed.table().labels[2]));
    EXPECT_EQ(open.palette(), closed.palette());
    ASSERT_EQ(notes.size(), 1U);
    EXPECT_THAT(notes[0].text, testing::HasSubstr(": 2, such as 1."));
    EXPECT_EQ(labeledFor(closed, Distribution::of(std::vector{10.5, 39.5}), notes), closed);
    EXPECT_EQ(notes.size(), 1U);
}

TEST(OtherValues, LeaveTheDigitsThatPartTheFittedValues) {
    const std::vector<double> values{-90.5, -50.123, -50.122, 50.122, 50.123, 90.5};
    ScaleTable table = fitted(values, "method=quantile classes=3").table();
    table.breaks = {-90.5, -50.1225, 50.1225, 90.5};
    table.breakLabels = {"−90.5", "−50.123", "50.122", "90.5"};
    EXPECT_THAT(labelsOfRows(labeledFor(Scale(table), {true, true})),
                ElementsAre("≤ −50.123", table.labels[1], "> 50.122"));

    table.center = 0;
    table.recipe.sideNames = {"Loss", "Gain"};
    table.breakLabels = {"Loss +90.5", "Loss +50.123", "Gain +50.122", "Gain +90.5"};
    const Scale named = labeledFor(Scale(table), {true, true});
    EXPECT_THAT(labelsOfRows(named),
                ElementsAre("Loss ≥ +50.123", table.labels[1], "Gain > +50.122"));
    EXPECT_EQ(named.table().breakLabels.back(), "Gain ≥ +90.5");
}

TEST(OtherValues, GetARowOnTheOtherSideOfACenterAndLeaveWordsAndDirections) {
    const Scale gains = fitted({1, 4, 10}, "center=0 method=manual breaks=5");
    EXPECT_EQ(labelsOfRows(labeledFor(gains, {true, false})).front(), "< 0");

    ScaleTable worded = fitted({1, 4, 10}, "method=manual breaks=5").table();
    worded.labels = {"Low", "High"};
    EXPECT_THAT(labelsOfRows(labeledFor(Scale(worded), {true, true})), ElementsAre("Low", "High"));

    const Scale directions = fitted({10, 200}, "period=360");
    EXPECT_EQ(labeledFor(directions, {true, true}), directions);
}

TEST(OtherValues, ThatAreTheFittedOnesChangeNothing) {
    std::mt19937 random(1);  // NOLINT(*-msc51-cpp,*-msc32-c)
    std::normal_distribution<double> normal(300, 100);
    for (const char* const words : {"method=quantile classes=3", "method=natural", "center=250",
                                    "method=equal clip=10,90", "method=equalize"}) {
        for (int i = 0; i < 40; ++i) {
            std::vector<double> values(12);
            std::ranges::generate(
                values, [&] { return std::round(normal(random) * (1 + i % 4)) / (1 + i % 4); });
            const Scale scale = fitted(values, words);
            Notes notes;

            EXPECT_EQ(labeledFor(scale, Distribution::of(values), notes), scale) << words;
            EXPECT_THAT(notes, testing::IsEmpty());
        }
    }
}

TEST(OtherValues, WithFractionsFallIntoNoGapBetweenWholeNumbers) {
    const Scale whole = fitted({0, 15, 24, 40}, "method=manual breaks=20,30 floor=0 ceiling=40");
    ASSERT_THAT(labelsOfRows(whole), ElementsAre("0 – 20", "21 – 30", "31 – 40"));
    Notes notes;

    EXPECT_EQ(labeledFor(whole, Distribution::of(std::vector{3.0, 20.0}), notes), whole);
    EXPECT_THAT(labelsOfRows(labeledFor(whole, Distribution::of(std::vector{20.25}), notes)),
                ElementsAre("0 – 20", "20 – 30", "30 – 40"));
    EXPECT_THAT(notes, testing::IsEmpty());
    EXPECT_THAT(labelsOfRows(labeledFor(whole, {true, true})),
                ElementsAre("≤ 20", "21 – 30", "> 30"));
}

}  // namespace midtone
