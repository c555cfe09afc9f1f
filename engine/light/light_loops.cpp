#include "engine/light/light_loops.h"

#include <algorithm>
#include <array>
#include <limits>

// Highway includes this file again for each instruction set.
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "engine/light/light_loops.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace midtone::HWY_NAMESPACE {
namespace hn = hwy::HWY_NAMESPACE;

constexpr double kNoHeight = std::numeric_limits<double>::quiet_NaN();

template <typename Cell>
void convertToHeights(const Cell* cells, std::size_t count, const CellFormat& format,
                      double* heights) {
    const auto [scale, offset, isApplied] = format.packing;
    const double times = format.isDepth ? -std::abs(format.times) : format.times;
    if (isApplied || format.packing.isIdentity()) {
        for (std::size_t i = 0; i < count; ++i) {
            heights[i] = static_cast<double>(cells[i]) * times;
        }
        return;
    }
    // As QGIS hands them over.
    using Unpacked = std::conditional_t<sizeof(Cell) <= sizeof(float), float, double>;
    for (std::size_t i = 0; i < count; ++i) {
        heights[i] = static_cast<Unpacked>(static_cast<double>(cells[i]) * scale + offset) * times;
    }
}

template <typename Cell>
void hideHeights(const Cell* cells, std::size_t count, KeyRange missing, double* heights) {
    using Bits = std::make_unsigned_t<KeyFor<Cell>>;
    const auto first = static_cast<Bits>(missing.first);
    const auto span = static_cast<Bits>(static_cast<Bits>(missing.last) - first);
    for (std::size_t i = 0; i < count; ++i) {
        const auto past = static_cast<Bits>(static_cast<Bits>(keyOfCell(cells[i])) - first);
        heights[i] = past <= span ? kNoHeight : heights[i];
    }
}

void readHeights(const CellFormat& format, std::span<const KeyRange> missing, const void* cells,
                 std::size_t count, double* heights) {
    withCellType(format.type, [&]<typename Cell>(Cell) {
        convertToHeights(static_cast<const Cell*>(cells), count, format, heights);
        for (const KeyRange keys : missing) {
            hideHeights(static_cast<const Cell*>(cells), count, keys, heights);
        }
    });
}

void followIncline(Incline incline, double zoom, int firstCell, int count, double* numbers) {
    const hn::ScalableTag<double> tag;
    const auto set = [tag](double number) HWY_ATTR { return hn::Set(tag, number); };
    const auto lanes = static_cast<int>(hn::Lanes(tag));
    auto middles = hn::Add(hn::Iota(tag, 0), set(firstCell + 0.5));
    for (int i = 0; i < count; i += lanes, middles = hn::Add(middles, set(lanes))) {
        const auto past =
            hn::Sub(hn::Sub(hn::Mul(middles, set(zoom)), set(0.5)), set(incline.from));
        hn::StoreU(hn::Add(set(incline.first), hn::Mul(past, set(incline.moreByColumn))), tag,
                   numbers + i);
    }
}

/// One half of riseOf. `at` gives the heights by line, and by place in the line.
template <typename Tag, typename HeightAt>
HWY_INLINE auto riseAlong(Tag tag, HeightAt at) {
    auto sum = hn::Zero(tag);
    auto weights = hn::Zero(tag);
    for (std::size_t line = 0; line < 3; ++line) {
        const auto before = at(line, 0);
        const auto own = at(line, 1);
        const auto after = at(line, 2);
        auto rise = hn::Mul(hn::Sub(after, before), hn::Set(tag, 0.5));
        rise = hn::IfThenElse(
            hn::IsFinite(rise), rise,
            hn::IfThenElse(hn::IsFinite(before), hn::Sub(own, before), hn::Sub(after, own)));
        const auto weight = hn::Set(tag, line == 1 ? 2.0 : 1.0);
        sum = hn::IfThenElse(hn::IsFinite(rise), hn::Add(sum, hn::Mul(weight, rise)), sum);
        weights = hn::IfThenElse(hn::IsFinite(rise), hn::Add(weights, weight), weights);
    }
    return hn::Div(sum, hn::Max(weights, hn::Set(tag, 1.0)));
}

constexpr std::size_t kSharesAtATime = 256;

/// Writes t / (1 + |t|) for some cells, as a dividend and a divisor.
void findShares(HornRows rows, std::size_t first, std::size_t count, double* HWY_RESTRICT dividends,
                double* HWY_RESTRICT divisors) {
    const hn::ScalableTag<double> tag;
    // Horn's weights add up to 8, which goes into the divisor.
    const auto eight = hn::Set(tag, 8.0);
    for (std::size_t i = 0; i < count; i += hn::Lanes(tag)) {
        const auto at = [&](const double* row, std::size_t column)
                            HWY_ATTR { return hn::LoadU(tag, row + first + i + column); };
        const auto falling = hn::Sub(at(rows.below, 2), at(rows.above, 0));
        const auto rising = hn::Sub(at(rows.above, 2), at(rows.below, 0));
        const auto across = hn::Sub(at(rows.own, 2), at(rows.own, 0));
        const auto down = hn::Sub(at(rows.below, 1), at(rows.above, 1));
        const auto byColumn = hn::Add(hn::Add(falling, rising), hn::Add(across, across));
        const auto byRow = hn::Add(hn::Sub(falling, rising), hn::Add(down, down));
        const auto slope =
            hn::Add(hn::Mul(byColumn, at(rows.byColumn, 0)), hn::Mul(byRow, at(rows.byRow, 0)));
        auto dividend = slope;
        auto divisor = hn::Add(eight, hn::Abs(slope));
        const auto isPresent = hn::Eq(at(rows.own, 1), at(rows.own, 1));
        if (const auto hasGap = hn::AndNot(hn::IsFinite(divisor), isPresent);
            !hn::AllFalse(tag, hasGap)) {
            const std::array three{rows.above, rows.own, rows.below};
            const auto inRow = [&](std::size_t row, std::size_t column)
                                   HWY_ATTR { return at(three[row], column); };
            const auto inColumn = [&](std::size_t column, std::size_t row)
                                      HWY_ATTR { return at(three[row], column); };
            const auto partial = hn::Add(hn::Mul(riseAlong(tag, inRow), at(rows.byColumn, 0)),
                                         hn::Mul(riseAlong(tag, inColumn), at(rows.byRow, 0)));
            dividend = hn::IfThenElse(hasGap, partial, dividend);
            divisor = hn::IfThenElse(hasGap, hn::Add(hn::Set(tag, 1.0), hn::Abs(partial)), divisor);
        }
        hn::StoreU(hn::IfThenElseZero(isPresent, dividend), tag, dividends + i);
        hn::StoreU(divisor, tag, divisors + i);
    }
}

// In two loops, since in one the processor would mostly wait for its long chain of steps.
void lightVectors(const HornRows& rows, std::size_t count, std::uint8_t* HWY_RESTRICT levels) {
    const hn::ScalableTag<double> tag;
    const hn::Rebind<std::int32_t, decltype(tag)> wholeTag;
    const hn::Rebind<std::uint8_t, decltype(tag)> byteTag;
    const auto flat = hn::Set(tag, kFlatLevel);
    HWY_ALIGN std::array<double, kSharesAtATime> dividends;  // NOLINT(*-member-init)
    HWY_ALIGN std::array<double, kSharesAtATime> divisors;   // NOLINT(*-member-init)
    for (std::size_t first = 0; first < count; first += kSharesAtATime) {
        const std::size_t size = std::min(kSharesAtATime, count - first);
        findShares(rows, first, size, dividends.data(), divisors.data());
        for (std::size_t i = 0; i < size; i += hn::Lanes(tag)) {
            const auto share = hn::Div(hn::LoadU(tag, &dividends[i]), hn::LoadU(tag, &divisors[i]));
            auto level = hn::Add(hn::Mul(share, flat), hn::Set(tag, kFlatLevel + 0.5));
            level = hn::IfThenElse(hn::Eq(level, level), level, flat);
            hn::StoreU(hn::DemoteTo(byteTag, hn::DemoteTo(wholeTag, level)), byteTag,
                       levels + first + i);
        }
    }
}

}  // namespace midtone::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace midtone {

HWY_EXPORT(readHeights);
HWY_EXPORT(followIncline);
HWY_EXPORT(lightVectors);

void heightsOfCells(const CellFormat& format, std::span<const KeyRange> missing, const void* cells,
                    std::size_t count, double* heights) {
    HWY_DYNAMIC_DISPATCH(readHeights)(format, missing, cells, count, heights);
}

void numbersAlong(Incline incline, double zoom, int firstCell, int count,
                  double* numbers) noexcept {
    HWY_DYNAMIC_DISPATCH(followIncline)(incline, zoom, firstCell, count, numbers);
}

void hornLevels(const HornRows& rows, std::size_t count, std::uint8_t* levels) noexcept {
    HWY_DYNAMIC_DISPATCH(lightVectors)(rows, count, levels);
}

}  // namespace midtone
#endif
