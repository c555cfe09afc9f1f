#include <hwy/highway.h>

#include <algorithm>
#include <random>

#include "engine/base/number_text.h"
#include "engine/cells/count_at_once.h"
#include "engine/cells/pool_counts.h"
#include "engine/cells/tally.h"
#include "engine/fit/fit.h"
#include "engine/fit/scale_hints.h"
#include "engine/gather/array.h"
#include "engine/options/options.h"
#include "tests/engine/support.h"

namespace midtone {
namespace {

const CellFormat kFloats{.type = CellType::Float32, .noData = keyOfCell(-9999.0F)};

/// Of both signs, with gaps, both zeros, subnormal numbers, and one value that is very common.
std::vector<float> skewedFloats(std::size_t count) {
    std::mt19937 random(11);
    std::lognormal_distribution<float> sizes(0, 2);
    std::vector<float> cells(count);
    for (std::size_t i = 0; i < count; ++i) {
        constexpr std::array<float, 9> kOdd{-9999,  NAN,        HUGE_VALF, -0.0F, 0,
                                            1e-42F, -0x1p-126F, 0x1p-126F, 2.5F};
        cells[i] =
            i % 89 < kOdd.size() ? kOdd[i % 89] : sizes(random) * (i % 4 == 0 ? -1.0F : 1.0F);
    }
    return cells;
}

Distribution bySorting(std::span<const float> cells) {
    std::vector<double> values;
    for (const float cell : cells) {
        values.push_back(cell == -9999 ? NAN : asTyped(cell));
    }
    return Distribution::of(std::move(values));
}

}  // namespace

TEST(Tally, SeveralWithPoolsOfDifferentSizesGiveTheWhole) {
    std::vector<float> cells = skewedFloats(5'000'000);
    // A narrow range needs finer pools.
    for (std::size_t i = 0; i < 2'200'000; ++i) {
        cells[i] = std::bit_cast<float>(std::bit_cast<std::uint32_t>(1000.0F) +
                                        static_cast<std::uint32_t>(i));
    }
    const Distribution expected = bySorting(cells);
    for (const std::size_t fine : {0U, 1U}) {
        std::array tallies{Tally(kFloats), Tally(kFloats), Tally(kFloats)};
        tallies.at(fine).add(cells.data(), 2'200'000);
        tallies.at(1 - fine).add(&cells[2'200'000], 2'799'000);
        tallies[2].add(&cells[4'999'000], 1000);
        EXPECT_TRUE(Tally::distributionOf(tallies, 2) == expected);
    }
}

TEST(PoolCounts, KeepsWhatAByteCannotHoldThroughMerging) {
    std::vector<float> cells;
    for (int i = 1; i <= 700; ++i) {
        cells.insert(cells.end(), static_cast<std::size_t>(i), static_cast<float>(i - 300) / 4);
    }
    std::ranges::shuffle(cells, std::mt19937(12));
    const CellDecoder decoder(kFloats);
    const auto rule = keyRuleFor<float>(decoder.uncountedKeys());
    for (const std::int64_t target : hwy::SupportedAndGeneratedTargets()) {
        hwy::SetSupportedTargetsForTest(target);
        PoolCounts<std::int32_t> fine(30);
        PoolCounts<std::int32_t> coarse(42);
        ASSERT_EQ(fine.add(rule, cells.data(), cells.size()), cells.size());
        ASSERT_EQ(coarse.add(rule, cells.data(), cells.size()), cells.size());
        ASSERT_TRUE(fine.merge(coarse));
        const Distribution both = fine.distribution(decoder);
        ASSERT_EQ(both.size(), 700);
        for (std::size_t i = 0; i < both.size(); ++i) {
            ASSERT_EQ(both.at(i).count, 2 * (i + 1)) << hwy::TargetName(target);
        }
    }
    hwy::SetSupportedTargetsForTest(0);
}

TEST(CountAtOnce, GivesTheWholeOrAnOutlineThatEqualizesAlike) {
    const std::vector<float> cells = skewedFloats(3'000'001);
    const Distribution expected = bySorting(cells);
    EXPECT_TRUE(countAtOnce(kFloats, cells.data(), cells.size(), std::nullopt, 3) == expected);

    const Recipe recipe{.method = methodNamed("equalize")};
    const Distribution outline = countAtOnce(kFloats, cells.data(), cells.size(), 254, 2).value();
    EXPECT_LT(outline.size(), 5000);
    const Scale scale = fit(expected, recipe);
    EXPECT_TRUE(fit(outline, recipe).table() == scale.table());
    EXPECT_THAT(hintsOn(scale, outline), testing::ElementsAre(hintsOn(scale, expected).at(0)));
}

TEST(CountAtOnce, GivesNothingWhereItsSampleMisleads) {
    // Every value is there three times, and the sample meets it once.
    std::vector<float> cells(3'000'000);
    std::mt19937 random(13);
    for (std::size_t i = 0; i < cells.size(); ++i) {
        cells[i] =
            i % 3 == 0 ? std::uniform_real_distribution<float>(1, 1000)(random) : cells[i - 1];
    }
    EXPECT_FALSE(countAtOnce(kFloats, cells.data(), cells.size(), std::nullopt, 2));
}

TEST(Outline, ServesOnlyPlainEqualizing) {
    const std::vector<float> cells = skewedFloats(3'000'001);
    const auto isOutlinedFor = [&cells](const char* json) {
        return gatherArray({kFloats, cells.data(), cells.size()}, {}, optionsFromText(json).recipe)
                   .size() < 5000;
    };
    EXPECT_TRUE(isOutlinedFor(R"({"palette": "magma", "reverse": true})"));
    for (const char* const json :
         {R"({"center": 0, "method": "equalize"})", R"({"strength": 0.5})", R"({"under": "red"})",
          R"({"min": 0})", R"({"method": "quantile"})", R"({"palette": "own.cpt"})"}) {
        EXPECT_FALSE(isOutlinedFor(json)) << json;
    }
}

}  // namespace midtone
