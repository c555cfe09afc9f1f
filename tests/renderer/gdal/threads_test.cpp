#include <gtest/gtest.h>

#include <algorithm>
#include <random>
#include <thread>

#include "engine/fit/fit.h"
#include "renderer/gdal/dataset.h"
#include "renderer/gdal/driver/driver.h"
#include "renderer/gdal/gather.h"
#include "renderer/gdal/output/image.h"

namespace midtone {

TEST(Threads, CountAndPaintEveryCellOnce) {
    GDALAllRegister();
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

        const Scale scale = fit(gather(*source, {}, ignoreProgress, 3).values.all(),
                                {.method = methodNamed("equal"), .classes = 2});
        EXPECT_EQ(scale.table().counts, std::vector<std::uint64_t>(2, cells.size() / 2));
        writeImage({selectBand(*source, {})}, Coloring(scale), PixelLayout::Paletted,
                   {ImageKind::GeoTiff}, "/vsimem/painted.tif", ignoreProgress, 3);
        std::vector<std::uint8_t> indexes(cells.size(), 9);
        ASSERT_EQ(transfer(GF_Read, *openDataset("/vsimem/painted.tif", Content::Any), indexes),
                  CE_None);
        EXPECT_TRUE(indexes == cells) << driver;
    }
}

TEST(Threads, OpenOneConnectionSideBySide) {
    GDALAllRegister();
    registerDriver();
    constexpr int kSide = 300;
    std::vector<std::uint8_t> cells(std::size_t{kSide} * kSide);
    // A valley whose floor is flat, and whose west side lies in shadow.
    for (std::size_t i = 0; i < cells.size(); ++i) {
        cells[i] = static_cast<std::uint8_t>(
            std::max(50, std::abs(static_cast<int>(i % kSide) - kSide / 2)));
    }
    GDALDatasetUniquePtr source(GetGDALDriverManager()->GetDriverByName("GTiff")->Create(
        "/vsimem/valley.tif", kSide, kSide, 1, GDT_Byte, nullptr));
    ASSERT_EQ(source->GetRasterBand(1)->RasterIO(GF_Write, 0, 0, kSide, kSide, cells.data(), kSide,
                                                 kSide, GDT_Byte, 0, 0, nullptr),
              CE_None);
    source.reset();

    std::array<std::array<std::uint8_t, 3>, 4> grays{};
    std::vector<std::thread> threads;
    threads.reserve(grays.size());
    for (auto& own : grays) {
        threads.emplace_back([&own] {
            const GDALDatasetUniquePtr colored(
                GDALDataset::Open("midtone:///vsimem/valley.tif?shade=1&colors=gray,gray"));
            EXPECT_EQ(colored->GetRasterBand(2)->RasterIO(GF_Read, 0, 7, kSide, 1, own.data(), 3, 1,
                                                          GDT_Byte, 0, 0, nullptr),
                      CE_None);
        });
    }
    std::ranges::for_each(threads, &std::thread::join);
    for (const auto& [west, floor, east] : grays) {
        EXPECT_TRUE(west < floor && floor == parseColor("gray").green && floor < east)
            << +west << " " << +floor << " " << +east;
    }
}

}  // namespace midtone
