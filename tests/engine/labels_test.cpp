#include "engine/labels.h"

#include "engine/legend_rows.h"
#include "tests/engine/support.h"

namespace midtone {

using testing::ElementsAre;

TEST(Labels, HaveAsFewDigitsAsKeepBreaksTrue) {
    EXPECT_THAT(breakTexts({0.13, 1.464, 13.278, 54.616, 4111.45}, {}),
                ElementsAre("0.1", "1.5", "13", "55", "4111"));
    EXPECT_THAT(breakTexts({1e9 + 2.04, 1e9 + 2.51}, {}),
                ElementsAre("1000000002.04", "1000000002.5"));
    EXPECT_THAT(breakTexts({1.887e-6, 6.918e-6, 1.1949e-5}, {}),
                ElementsAre("2e-6", "7e-6", "0.000012"));
}

TEST(Labels, ShowChosenBreaksInFull) {
    EXPECT_THAT(fitted({1, 39}, "center=20.5 method=round steps=20").table().labels,
                ElementsAre("0.5 – 20.5", "20.5 – 40.5"));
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
