#include "engine/scale/open_ends.h"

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

TEST(OpenEnds, ClaimTheValuesBeyondThemAndChangeNoColor) {
    const Scale closed = fitted({10.5, 17, 24, 39.5}, "method=manual breaks=20,30");
    Notes notes;

    const Scale open =
        withEndsOpenFor(closed, Distribution::of(std::vector{1.0, 1.0, 25.0}), notes);

    EXPECT_THAT(labelsOfRows(open), ElementsAre("≤ 20", "20 – 30", closed.table().labels[2]));
    EXPECT_EQ(open.palette(), closed.palette());
    ASSERT_EQ(notes.size(), 1U);
    EXPECT_THAT(notes[0].text, testing::HasSubstr(": 2, such as 1."));
    EXPECT_EQ(withEndsOpenFor(closed, Distribution::of(std::vector{10.5, 39.5}), notes), closed);
    EXPECT_EQ(notes.size(), 1U);
}

TEST(OpenEnds, KeepTheDigitsThatPartTheFittedValues) {
    const std::vector<double> values{-90.5, -50.123, -50.122, 50.122, 50.123, 90.5};
    ScaleTable table = fitted(values, "method=quantile classes=3").table();
    table.breaks = {-90.5, -50.1225, 50.1225, 90.5};
    table.breakLabels = {"−90.5", "−50.123", "50.122", "90.5"};
    EXPECT_THAT(labelsOfRows(withOpenEnds(Scale(table), true, true)),
                ElementsAre("≤ −50.123", table.labels[1], "> 50.122"));

    table.center = 0;
    table.recipe.sideNames = {"Loss", "Gain"};
    table.breakLabels = {"Loss +90.5", "Loss +50.123", "Gain +50.122", "Gain +90.5"};
    const Scale named = withOpenEnds(Scale(table), true, true);
    EXPECT_THAT(labelsOfRows(named),
                ElementsAre("Loss ≥ +50.123", table.labels[1], "Gain > +50.122"));
    EXPECT_EQ(named.table().breakLabels.back(), "Gain ≥ +90.5");
}

TEST(OpenEnds, ListTheOtherSideOfACenterAndLeaveWordsAndDirections) {
    const Scale gains = fitted({1, 4, 10}, "center=0 method=manual breaks=5");
    EXPECT_EQ(labelsOfRows(withOpenEnds(gains, true, false)).front(), "< 0");

    ScaleTable worded = fitted({1, 4, 10}, "method=manual breaks=5").table();
    worded.labels = {"Low", "High"};
    EXPECT_THAT(labelsOfRows(withOpenEnds(Scale(worded), true, true)), ElementsAre("Low", "High"));

    const Scale directions = fitted({10, 200}, "period=360");
    EXPECT_EQ(withOpenEnds(directions, true, true), directions);
}

}  // namespace midtone
