#include <gtest/gtest.h>

#include <algorithm>
#include <random>

#include "engine/fit/fit.h"
#include "renderer/gdal/dataset.h"
#include "renderer/gdal/gather.h"
#include "renderer/gdal/output/image.h"
#include "renderer/gdal/vrt/pixel_function.h"

namespace midtone {

TEST(Threads, CountAndPaintEveryCellOnce) {
    GDALAllRegister();
    registerPixelFunction();
    constexpr int kColumns = 2048;
    constexpr int kRows = 1100;
    std::vector<std::uint8_t> cells(std::size_t{kColumns} * kRows);
    for (std::size_t i = 0; i < cells.size(); ++i) {
        cells[i] = static_cast<std::uint8_t>(i / kColumns % 2);
    }
    std::shuffle(cells.begin(), cells.end(), std::mt19937(1));
    const auto transfer = [](GDALRWFlag way, GDALDataset& dataset, std::vector<std::uint8_t>& all) {
        return dataset.GetRasterBand(1)->RasterIO(way, 0, 0, kColumns, kRows, all.data(), kColumns,
                                                  kRows, GDT_Byte, 0, 0, nullptr);
    };
    // One is opened again for each thread, and on the other they take turns.
    for (const char* const driver : {"GTiff", "ENVI"}) {
        GDALDatasetUniquePtr source(GetGDALDriverManager()->GetDriverByName(driver)->Create(
            "/vsimem/rows", kColumns, kRows, 1, GDT_Byte, nullptr));
        ASSERT_EQ(transfer(GF_Write, *source, cells), CE_None);
        source.reset();
        source = openDataset("/vsimem/rows", Content::Any);

        const Scale scale = fit(gather(*source, {}, ignoreProgress, 3).distribution,
                                {.method = methodNamed("equal"), .classes = 2});
        EXPECT_EQ(scale.table().counts, std::vector<std::uint64_t>(2, cells.size() / 2));
        writeImage(selectBand(*source, {}), scale, PixelLayout::Paletted, ImageFormat::GeoTiff,
                   "/vsimem/painted.tif", ignoreProgress, 3);
        std::vector<std::uint8_t> indexes(cells.size(), 9);
        ASSERT_EQ(transfer(GF_Read, *openDataset("/vsimem/painted.tif", Content::Any), indexes),
                  CE_None);
        EXPECT_TRUE(indexes == cells) << driver;
    }
}

}  // namespace midtone
