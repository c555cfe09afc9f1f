#include "engine/distribution.h"

#include <random>

#include "engine/cells/tally.h"
#include "tests/engine/support.h"

namespace midtone {
namespace {

using testing::ElementsAre;

template <typename Cell>
Distribution tallied(std::span<const Cell> cells, const CellFormat& format) {
    Tally tally(format);
    tally.add(cells.data(), cells.size());
    return tally.distribution();
}

}  // namespace

TEST(Distribution, CountsEachFiniteValue) {
    const auto distribution = Distribution::of({3, -0.0, NAN, 3, INFINITY, 0, -2});
    EXPECT_THAT(distribution.values(), ElementsAre(Counted{-2, 1}, Counted{0, 2}, Counted{3, 2}));
    EXPECT_TRUE(distribution.isExact());
}

TEST(Distribution, IsExactUpToItsLimitAndBoundedBeyond) {
    const int limit = Distribution::kMaxValues;
    EXPECT_TRUE(Distribution::of(wholeNumbers(1, limit)).isExact());
    const auto pooled = Distribution::of(wholeNumbers(0, limit));
    EXPECT_FALSE(pooled.isExact());
    EXPECT_LE(pooled.values().size(), Distribution::kMaxValues);
    EXPECT_EQ(pooled.min(), 0);
    EXPECT_EQ(pooled.values().back().value, limit);
}

TEST(Distribution, PoolingKeepsANarrowRangeAmongWildOutliers) {
    std::mt19937 random(1);
    std::vector<double> values{-1e300, 1e-300, 1e300};
    for (int i = 0; i < 1'500'000; ++i) {
        values.push_back(1e9 + std::uniform_real_distribution<double>()(random));
    }
    const Scale scale = fitted(values, "");
    std::vector<double> painted(255);
    for (const double value : values) {
        ++painted[scale.indexOf(value)];
    }
    for (std::size_t step = 1; step < 254; ++step) {
        EXPECT_NEAR(painted[step] / 1.5e6, 1.0 / 254, 1e-5) << step;
    }
}

TEST(Tally, ExactPartsMergeToThePooledWhole) {
    std::mt19937 random(2);
    std::vector<float> cells(3'000'000);
    std::generate(cells.begin(), cells.end(),
                  [&] { return std::normal_distribution<float>(3, 40)(random); });
    const CellFormat format{.type = CellType::Float32};
    const auto whole = tallied<float>(cells, format);
    Distribution merged;
    for (const std::size_t part : {4U, 0U, 3U, 1U, 2U}) {
        const auto piece =
            tallied<float>(std::span(cells).subspan(part * 600'000, 600'000), format);
        EXPECT_TRUE(piece.isExact());
        merged = merged.mergedWith(piece);
    }
    EXPECT_FALSE(whole.isExact());
    EXPECT_TRUE(merged == whole);
}

TEST(Tally, LeavesOutMissingAndMaskedCellsAndUnpacksTheRest) {
    const std::vector<std::int16_t> cells{-999, 100, 50, 50, 0, 7};
    const std::vector<std::uint8_t> mask{1, 1, 1, 255, 1, 0};
    Tally tally(
        {.type = CellType::Int16, .noData = -999, .packing = {-0.01, 0.5}, .leftOut = {0.5}});
    tally.add(cells.data(), cells.size(), mask.data());
    EXPECT_THAT(tally.distribution().values(), ElementsAre(Counted{-0.5, 1}, Counted{0, 2}));
}

TEST(Tally, FloatsCountAsTheyWereTyped) {
    const std::vector cells{1.6F, NAN, -0.3F};
    EXPECT_THAT(tallied<float>(cells, {.type = CellType::Float32}).values(),
                ElementsAre(Counted{-0.3, 1}, Counted{1.6, 1}));
}

}  // namespace midtone
