#include "engine/values/cell_format.h"

#include "tests/engine/support.h"

namespace midtone {

TEST(CellDecoder, PackedCellsAreTheirDecimalsWhoeverUnpacksThem) {
    for (const Packing packing :
         {Packing{0.01F, 0}, {0.01F, -0.5}, {0.01, 273.15}, {-0.01F, 25.5F}}) {
        const CellDecoder raw({.type = CellType::Int16, .packing = packing});
        const CellDecoder unpacked(
            {.type = CellType::Float32, .packing = {packing.scale, packing.offset, true}});
        for (int cell = -32768; cell <= 32767; ++cell) {
            const double hundredths =
                (packing.scale < 0 ? -cell : cell) + std::round(packing.offset * 100);
            const auto handedOver = static_cast<float>(cell * packing.scale + packing.offset);
            ASSERT_EQ(raw.valueOf(cell), hundredths / 100) << cell;
            ASSERT_EQ(unpacked.valueOf(keyOfCell(handedOver)), hundredths / 100) << cell;
        }
    }
}

TEST(CellDecoder, ResampledPackedCellsStayInOrder) {
    const CellDecoder decoder({.type = CellType::Float32, .packing = {0.01F, -0.5, true}});
    for (const float start : {-1.62F, 0.47F, 1.58F}) {
        const CellKey first = keyOfCell(start);
        EXPECT_LT(decoder.valueOf(first), decoder.valueOf(first + 400'000));
        for (CellKey key = first; key < first + 400'000; ++key) {
            ASSERT_LE(decoder.valueOf(key), decoder.valueOf(key + 1));
        }
    }
}

TEST(CellDecoder, ABinaryScaleIsNotMistakenForADecimal) {
    const CellDecoder decoder({.type = CellType::UInt16, .packing = {0x1p-16, -0.5}});
    EXPECT_EQ(decoder.valueOf(keyOfCell<std::uint16_t>(32768)), 0);
}

TEST(CellType, ANumberThatTheTypeCannotHoldHasNoKey) {
    EXPECT_EQ(keyOfNumber(CellType::UInt8, -9999), std::nullopt);
    EXPECT_EQ(keyOfNumber(CellType::UInt8, 256), std::nullopt);
    EXPECT_EQ(keyOfNumber(CellType::Int16, 1.5), std::nullopt);
    EXPECT_EQ(keyOfText(CellType::Int32, "nan"), std::nullopt);
    EXPECT_EQ(keyOfText(CellType::Int64, "9223372036854775806"), 9223372036854775806);
}

}  // namespace midtone
