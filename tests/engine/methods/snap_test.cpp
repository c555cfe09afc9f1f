#include <fmt/format.h>

#include "tests/engine/shapes.h"

namespace midtone {

using testing::ElementsAre;

TEST(Snap, MovesABreakToTheShortestNumberNearby) {
    EXPECT_THAT(breaksOf({0, 0.5, 1e5}, "method=manual breaks=0.0312,17802 snap=true"),
                ElementsAre(0, 0.03, 18'000, 1e5));
    // 10 would take the only value of the second class.
    EXPECT_THAT(breaksOf({1, 10, 20}, "method=manual breaks=9.8,14 snap=true"),
                ElementsAre(1, 9, 14, 20));
}

TEST(Snap, KeepsTheCenterTheOrderAndRoughlyTheCounts) {
    for (const auto& [name, values] : dataOfManyShapes(400)) {
        for (const char* const method :
             {"equal", "quantile", "natural", "stddev", "headtail", "box", "round"}) {
            for (const char* const more :
                 {"", "closed=left", "center=mean", "center=0.37 sides=full"}) {
                const std::string words = fmt::format("method={} {}", method, more);
                SCOPED_TRACE(fmt::format("{}: {}", name, words));
                const ScaleTable plain = fitted(values, words).table();
                const ScaleTable snapped = fitted(values, words + " snap=true").table();
                ASSERT_EQ(snapped.colors, plain.colors);
                for (std::size_t i = 0; i < plain.counts.size(); ++i) {
                    const auto count = static_cast<double>(plain.counts[i]);
                    EXPECT_NEAR(static_cast<double>(snapped.counts[i]), count,
                                std::max(count / 4, count >= 5 ? 2.0 : 0));
                    EXPECT_EQ(snapped.breaks[i] == plain.center, plain.breaks[i] == plain.center);
                }
            }
        }
    }
}

TEST(Snap, KeepsMirroredBreaksAlike) {
    const auto values = dataOfManyShapes(1500).at("two heavy tails");
    const auto breaks = breaksOf(values, "method=quantile center=0 snap=true");
    ASSERT_EQ(breaks.size(), 9U);
    for (std::size_t i = 1; i < 4; ++i) {
        EXPECT_EQ(breaks[i], -breaks[8 - i]);
        EXPECT_LE(significantDigits(breaks[i]), 2);
    }
}

}  // namespace midtone
