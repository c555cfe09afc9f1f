#include "engine/light/light.h"

#include <hwy/targets.h>

#include <cmath>
#include <random>

#include "engine/light/light_loops.h"
#include "tests/engine/support.h"

namespace midtone {
namespace {

constexpr CellWindow kGrid{0, 0, 37, 11};

Light lightFromTheWest(double typicalSlope) {
    ScaleTable table = fitted({0, 1}, "shade=1 azimuth=270").table();
    table.relief = {{typicalSlope}};
    return {Scale(table), Ground()};
}

std::vector<double> roughCells() {
    std::mt19937 random(2);
    std::vector<double> cells(kGrid.cellCount());
    std::ranges::generate(cells, [&] { return static_cast<double>(random() % 100); });
    return cells;
}

TEST(Light, FollowsHornsRuleOnEveryInstructionSet) {
    const auto cells = roughCells();
    const Light light = lightFromTheWest(9);
    for (const std::int64_t target : hwy::SupportedAndGeneratedTargets()) {
        hwy::SetSupportedTargetsForTest(target);
        const auto levels = light.levels(HeightReader({}), {kGrid, cells.data()}, kGrid, {});
        for (int y = 1; y + 1 < kGrid.height; ++y) {
            const auto column = [&](int x) {
                return cells[kGrid.placeOf(x, y - 1)] + 2 * cells[kGrid.placeOf(x, y)] +
                       cells[kGrid.placeOf(x, y + 1)];
            };
            for (int x = 1; x + 1 < kGrid.width; ++x) {
                const double slope = (column(x + 1) - column(x - 1)) / 8 / 9;
                ASSERT_NEAR(levels[kGrid.placeOf(x, y)], 127 + 127 * slope / (1 + std::abs(slope)),
                            0.500001)
                    << hwy::TargetName(target);
            }
        }
    }
    hwy::SetSupportedTargetsForTest(0);
}

TEST(Light, BesideGapsFollowsRiseOfOnEveryInstructionSet) {
    auto cells = roughCells();
    std::mt19937 random(3);
    for (double& cell : cells) {
        cell = random() % 4 == 0 ? std::nan("") : cell;
    }
    const auto at = [&](int x, int y) {
        return x >= 0 && x < kGrid.width && y >= 0 && y < kGrid.height ? cells[kGrid.placeOf(x, y)]
                                                                       : std::nan("");
    };
    const Light light = lightFromTheWest(9);
    for (const std::int64_t target : hwy::SupportedAndGeneratedTargets()) {
        hwy::SetSupportedTargetsForTest(target);
        const auto levels = light.levels(HeightReader({}), {kGrid, cells.data()}, kGrid, {});
        for (int i = 0; i < kGrid.width * kGrid.height; ++i) {
            const int x = i % kGrid.width;
            const int y = i / kGrid.width;
            const auto row = [&](int own) {
                return std::array{at(x - 1, own), at(x, own), at(x + 1, own)};
            };
            const double slope =
                std::isnan(at(x, y)) ? 0 : riseOf({row(y - 1), row(y), row(y + 1)}).byColumn / 9;
            ASSERT_NEAR(levels[kGrid.placeOf(x, y)], 127 + 127 * slope / (1 + std::abs(slope)),
                        0.500001)
                << hwy::TargetName(target);
        }
    }
    hwy::SetSupportedTargetsForTest(0);
}

TEST(Light, OfACellDoesNotDependOnItsWindowWhateverItsNeighborsHold) {
    auto cells = roughCells();
    constexpr std::array kOdd{std::numeric_limits<double>::quiet_NaN(), HUGE_VAL, -HUGE_VAL,
                              1.7e308, -1.7e308};
    for (std::size_t i = 0; i < cells.size(); i += 7) {
        cells[i] = kOdd.at(i % kOdd.size());
    }
    const Light light = lightFromTheWest(9);
    const HeightReader heights({});
    const auto whole = light.levels(heights, {kGrid, cells.data()}, kGrid, {});
    EXPECT_THAT(whole, testing::Each(testing::Le(2 * kFlatLevel)));
    for (int y = 0; y < kGrid.height; ++y) {
        for (int x = 0; x < kGrid.width; ++x) {
            ASSERT_EQ(light.levels(heights, {kGrid, cells.data()}, {x, y, 1, 1}, {}).at(0),
                      whole[kGrid.placeOf(x, y)]);
        }
    }
}

TEST(Heights, OfPackedCellsAreThoseOfAHostThatUnpacksThem) {
    const std::array<std::int16_t, 3> packed{-32768, 1234, 7};
    const std::array unpacked{static_cast<float>(1234 * 0.01 + 273.15),
                              static_cast<float>(7 * 0.01 + 273.15)};
    const auto heights = HeightReader({CellType::Int16, keyOfCell(packed[0]), {0.01, 273.15}})
                             .read({{0, 0, 3, 1}, packed.data()});
    EXPECT_THAT(heights, testing::ElementsAre(testing::IsNan(), unpacked[0], unpacked[1]));
}

}  // namespace
}  // namespace midtone
