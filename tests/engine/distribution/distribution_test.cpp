#include "engine/distribution/distribution.h"

#include <fmt/format.h>
#include <hwy/highway.h>

#include <random>

#include "engine/base/number_text.h"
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

// Each shape takes another way through the counters: pages, strays, or pooling further.
template <typename Cell>
void expectSameAsSorting(CellType type, const std::function<double(std::size_t)>& valueAt) {
    std::vector<Cell> cells(3'400'003);
    std::vector<double> values;
    for (std::size_t i = 0; i < cells.size(); ++i) {
        constexpr std::array<double, 5> kOdd{-9999, NAN, -HUGE_VAL, -0.0, 1e-42};
        cells[i] = static_cast<Cell>(i % 41 < kOdd.size() ? kOdd[i % 41] : valueAt(i));
        if (cells[i] != -9999) {
            values.push_back(sizeof(Cell) == 4 ? asTyped(static_cast<float>(cells[i])) : cells[i]);
        }
    }
    const Distribution expected = Distribution::of(values);
    ASSERT_FALSE(expected.isExact());
    for (const std::int64_t target : hwy::SupportedAndGeneratedTargets()) {
        hwy::SetSupportedTargetsForTest(target);
        EXPECT_TRUE(tallied<Cell>(cells, {.type = type, .noData = keyOfNumber(type, -9999)}) ==
                    expected)
            << hwy::TargetName(target);
    }
    hwy::SetSupportedTargetsForTest(0);
}

TEST(Tally, CountsSkewedFloatsAsSortingThemDoes) {
    std::mt19937 random(3);
    expectSameAsSorting<float>(CellType::Float32, [&](std::size_t i) {
        return std::lognormal_distribution(0.0, 3.0)(random) * (i % 3 == 0 ? -1 : 1);
    });
}

TEST(Tally, CountsANarrowRangeAndThenWildValuesAsSortingThemDoes) {
    std::mt19937_64 random(4);
    expectSameAsSorting<double>(CellType::Float64, [&](std::size_t i) {
        return i < 2'400'000 ? 1e9 + 1e-7 * static_cast<double>(i)
                             : std::bit_cast<double>(random());
    });
}

TEST(Tally, CountsSlowlyRisingFloatsAsSortingThemDoes) {
    expectSameAsSorting<float>(CellType::Float32, [](std::size_t i) {
        return std::floor(0.48 * static_cast<double>(i)) - 1000;
    });
}

TEST(Tally, CountsManyWholeCellsWithAFactorAsSortingThemDoes) {
    std::mt19937 random(5);
    std::vector<std::uint32_t> cells(2'500'001);
    std::vector<double> values;
    for (std::uint32_t& cell : cells) {
        cell = static_cast<std::uint32_t>(random());
        values.push_back(-0.5 * cell);
    }
    EXPECT_TRUE(tallied<std::uint32_t>(cells, {.type = CellType::UInt32, .times = -0.5}) ==
                Distribution::of(values));
}

TEST(AsTyped, IsWhatTheShortestTextReadsAs) {
    for (std::uint32_t bits = 0x2000'0000; bits < 0x4b00'0000; bits += 4099) {
        const auto value = std::bit_cast<float>(bits);
        ASSERT_EQ(asTyped(value), std::stod(fmt::format("{}", value))) << bits;
        ASSERT_EQ(asTyped(-value), -asTyped(value)) << bits;
    }
}

TEST(Tally, LeavesOutMissingAndMaskedCellsAndUnpacksTheRest) {
    const std::vector<std::int16_t> cells{-999, 100, 50, 50, 0, 7};
    const std::vector<std::uint8_t> mask{1, 1, 1, 255, 1, 0};
    Tally tally(
        {.type = CellType::Int16, .noData = -999, .packing = {-0.01, 0.5}, .extraNoData = {0.5}});
    tally.add(cells.data(), cells.size(), mask.data());
    EXPECT_THAT(tally.distribution().values(), ElementsAre(Counted{-0.5, 1}, Counted{0, 2}));
}

TEST(Tally, FloatsCountAsTheyWereTyped) {
    const std::vector cells{1.6F, NAN, -0.3F};
    EXPECT_THAT(tallied<float>(cells, {.type = CellType::Float32}).values(),
                ElementsAre(Counted{-0.3, 1}, Counted{1.6, 1}));
}

}  // namespace midtone
