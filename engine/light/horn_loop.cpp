#include "engine/light/horn_loop.h"

// Highway includes this file again for each instruction set.
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "engine/light/horn_loop.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace midtone::HWY_NAMESPACE {
namespace hn = hwy::HWY_NAMESPACE;

void lightVectors(const HornRows& given, std::size_t count, std::uint8_t* HWY_RESTRICT levels) {
    const HornRows rows = given;
    const hn::ScalableTag<double> tag;
    const hn::Rebind<std::int32_t, decltype(tag)> wholeTag;
    const hn::Rebind<std::uint8_t, decltype(tag)> byteTag;
    const auto flat = hn::Set(tag, kFlatLevel);
    const auto halfAboveFlat = hn::Set(tag, kFlatLevel + 0.5);
    // Horn's weights add up to 8, which goes into the divisor.
    const auto eight = hn::Set(tag, 8.0);
    for (std::size_t i = 0; i < count; i += hn::Lanes(tag)) {
        const auto at = [&](const double* row, std::size_t column)
                            HWY_ATTR { return hn::LoadU(tag, row + i + column); };
        const auto falling = hn::Sub(at(rows.below, 2), at(rows.above, 0));
        const auto rising = hn::Sub(at(rows.above, 2), at(rows.below, 0));
        const auto across = hn::Sub(at(rows.own, 2), at(rows.own, 0));
        const auto down = hn::Sub(at(rows.below, 1), at(rows.above, 1));
        const auto byColumn = hn::Add(hn::Add(falling, rising), hn::Add(across, across));
        const auto byRow = hn::Add(hn::Sub(falling, rising), hn::Add(down, down));
        const auto slope =
            hn::Add(hn::Mul(byColumn, at(rows.byColumn, 0)), hn::Mul(byRow, at(rows.byRow, 0)));
        const auto share = hn::Div(slope, hn::Add(eight, hn::Abs(slope)));
        auto level = hn::Add(hn::Mul(share, flat), halfAboveFlat);
        level = hn::IfThenElse(hn::Eq(level, level), level, hn::Set(tag, kUnknownLevel));
        level = hn::IfThenElse(hn::Eq(at(rows.own, 1), at(rows.own, 1)), level, flat);
        hn::StoreU(hn::DemoteTo(byteTag, hn::DemoteTo(wholeTag, level)), byteTag, levels + i);
    }
}

}  // namespace midtone::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace midtone {

HWY_EXPORT(lightVectors);

void hornLevels(const HornRows& rows, std::size_t count, std::uint8_t* levels) noexcept {
    HWY_DYNAMIC_DISPATCH(lightVectors)(rows, count, levels);
}

}  // namespace midtone
#endif
