#include "renderer/gdal/band.h"

#include <gmock/gmock.h>

#include "tests/engine/support.h"

namespace midtone {

// A type that a later GDAL adds fails here, until it is given a way to be read.
TEST(CellTypeOf, KnowsEveryRealTypeOfThisGdal) {
    for (int number = 1; number < GDT_TypeCount; ++number) {
        const auto stored = static_cast<GDALDataType>(number);
        const GDALDataType read = typeToRead(stored);
        SCOPED_TRACE(GDALGetDataTypeName(stored));
        if (GDALDataTypeIsComplex(stored) != 0) {
            EXPECT_THAT([=] { return cellTypeOf(read); },
                        throwsWith<BadData>(GDALGetDataTypeName(stored)));
            continue;
        }
        EXPECT_FALSE(GDALDataTypeIsConversionLossy(stored, read));
        withCellType(cellTypeOf(read), [read]<typename Cell>(Cell) {
            EXPECT_EQ(sizeof(Cell), GDALGetDataTypeSizeBytes(read));
            EXPECT_EQ(std::is_signed_v<Cell>, GDALDataTypeIsSigned(read) != 0);
            EXPECT_EQ(std::is_floating_point_v<Cell>, GDALDataTypeIsFloating(read) != 0);
        });
    }
}

TEST(CellTypeOf, RefusesAnyOtherTypeByName) {
    EXPECT_THAT([] { return cellTypeOf(GDT_Unknown); },
                throwsWith<BadData>("does not know the cell type Unknown"));
    EXPECT_THAT([] { return cellTypeOf(GDT_TypeCount); },
                throwsWith<BadData>("cell type number " + std::to_string(GDT_TypeCount)));
}

}  // namespace midtone
