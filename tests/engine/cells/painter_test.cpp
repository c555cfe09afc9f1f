#include "engine/cells/painter.h"

#include <hwy/targets.h>

#include <charconv>
#include <random>

#include "engine/base/number_text.h"
#include "tests/engine/support.h"

namespace midtone {
namespace {

template <typename Cell>
CellType typeOf() {
    for (int type = 0;; ++type) {
        if (withCellType(CellType{type},
                         []<typename Other>(Other) { return std::is_same_v<Cell, Other>; })) {
            return CellType{type};
        }
    }
}

template <typename Cell>
double plainValue(Cell cell) {
    if constexpr (std::is_same_v<Cell, float>) {
        return asTyped(cell);
    }
    return static_cast<double>(cell);
}

template <typename Cell>
Cell nearestCell(double value) {
    using Limits = std::numeric_limits<Cell>;
    if (value <= static_cast<double>(Limits::lowest())) {
        return Limits::lowest();
    }
    return value >= static_cast<double>(Limits::max()) ? Limits::max() : static_cast<Cell>(value);
}

// Cells on and beside every break, the type's extremes, and random bit patterns.
template <typename Cell>
std::vector<Cell> cellsToTry(const Scale& scale) {
    const KeyRange all = allKeys(typeOf<Cell>());
    std::vector<Cell> cells{cellOfKey<Cell>(all.first), cellOfKey<Cell>(all.last),
                            std::numeric_limits<Cell>::infinity(), 7, cellOfKey<Cell>(-1)};
    for (const double value : scale.table().breaks) {
        const auto key = static_cast<std::uint64_t>(CellKey{keyOfCell(nearestCell<Cell>(value))});
        for (std::uint64_t near = key - 2; near != key + 3; ++near) {
            cells.push_back(cellOfKey<Cell>(static_cast<CellKey>(near)));
        }
    }
    std::mt19937_64 random(3);
    const auto& breaks = scale.table().breaks;
    for (int i = 0; i < 3001; ++i) {
        cells.push_back(cellOfKey<Cell>(static_cast<CellKey>(random())));
        cells.push_back(nearestCell<Cell>(
            std::lerp(breaks.front(), breaks.back(), std::uniform_real_distribution<>()(random))));
    }
    return cells;
}

std::vector<Scale> scalesToTry() {
    std::vector<double> crowded{-1e30, 1e30};
    for (int i = 0; i < 300; ++i) {
        crowded.push_back(100 + i * 1e-4);
    }
    return {fitted({-107, 85}, "center=0"),
            fitted({0, 255}, "method=linear"),
            fitted({-9e18, 1.8e19}, "method=linear"),
            fitted({-1e308, 1e308}, "method=linear"),
            fitted(crowded, ""),
            fitted({-3, 0, 50}, "center=0 method=round"),
            fitted({110, 170}, "center=100 method=round"),
            fitted({7}, "")};
}

template <typename Cell>
class EveryCellType : public testing::Test {
  protected:
    void TearDown() override { hwy::SetSupportedTargetsForTest(0); }

    template <typename ValueOf>
    void expectPlainSearch(const CellFormat& format, ValueOf valueOf) {
        const auto targets = hwy::SupportedAndGeneratedTargets();
        for (const Scale& scale : scalesToTry()) {
            const Painter painter(scale, format);
            const auto cells = cellsToTry<Cell>(scale);
            for (const auto target : targets) {
                hwy::SetSupportedTargetsForTest(target);
                // Starting at 1 misaligns the cells, and the last byte must stay untouched.
                std::vector<std::uint8_t> indexes(cells.size() + 1, 42);
                painter.paint(cells.data(), 1, indexes.data());
                painter.paint(cells.data() + 1, cells.size() - 1, indexes.data() + 1);
                ASSERT_EQ(indexes.back(), 42);
                for (std::size_t i = 0; i < cells.size(); ++i) {
                    ASSERT_EQ(indexes[i], scale.indexOf(valueOf(cells[i])))
                        << "cell " << +cells[i] << " on " << hwy::TargetName(target);
                }
            }
        }
    }
};

using CellTypes =
    testing::Types<std::uint8_t, std::int8_t, std::uint16_t, std::int16_t, std::uint32_t,
                   std::int32_t, std::uint64_t, std::int64_t, float, double>;

}  // namespace

TYPED_TEST_SUITE(EveryCellType, CellTypes, );

TYPED_TEST(EveryCellType, PaintsAsAPlainSearchOnEveryCpuTarget) {
    this->expectPlainSearch({.type = typeOf<TypeParam>()}, plainValue<TypeParam>);
}

TYPED_TEST(EveryCellType, PaintsMissingCellsAsMissing) {
    const CellFormat format{
        .type = typeOf<TypeParam>(), .noData = keyOfCell<TypeParam>(0), .extraNoData = {7, 100}};
    this->expectPlainSearch(format, [](TypeParam cell) {
        return cell == 0 || cell == 7 || cell == 100 ? NAN : plainValue(cell);
    });
}

TYPED_TEST(EveryCellType, PaintsPackedCellsByTheirValues) {
    for (const double scale : {0.01, -2.5}) {
        const CellFormat format{.type = typeOf<TypeParam>(), .packing = {scale, -0.5}, .times = 3};
        const CellDecoder decoder(format);
        this->expectPlainSearch(format, [&](TypeParam cell) {
            return std::isnan(static_cast<double>(cell)) ? NAN : decoder.valueOf(keyOfCell(cell));
        });
    }
}

TEST(Painter, AFloatTypedAsABreakIsOnIt) {
    const Scale scale = fitted({-2, 2}, "method=round steps=0.8");
    const std::vector cells{1.6F, std::nextafter(1.6F, 2.0F), -1.6F, std::nextafter(-1.6F, 0.0F)};
    std::vector<std::uint8_t> indexes(4);
    Painter(scale, {.type = CellType::Float32}).paint(cells.data(), 4, indexes.data());
    EXPECT_THAT(scale.table().breaks, testing::ElementsAre(-2.4, -1.6, -0.8, 0, 0.8, 1.6, 2.4));
    EXPECT_THAT(indexes, testing::ElementsAre(4, 5, 0, 1));
}

}  // namespace midtone
