#include "renderer/gdal/vrt/pixel_function.h"

#include <fmt/format.h>
#include <gdal_priv.h>
#include <gmock/gmock.h>

#include <future>
#include <numeric>

namespace midtone {
namespace {

constexpr int kWidth = 1000;

class PixelFunction : public testing::Test {
  protected:
    void SetUp() override {
        GDALAllRegister();
        registerPixelFunction();
        std::vector<float> cells(kWidth);
        std::iota(cells.begin(), cells.end(), 0.0F);
        const GDALDatasetUniquePtr source(GetGDALDriverManager()->GetDriverByName("GTiff")->Create(
            "/vsimem/cells.tif", kWidth, 1, 1, GDT_Float32, nullptr));
        ASSERT_EQ(source->GetRasterBand(1)->WriteBlock(0, 0, cells.data()), CE_None);
    }

    /// Cells 0…999 in classes of the given width, read as every second Int32.
    static std::vector<int> classesOfWidth(int width) {
        const std::string vrt = fmt::format(
            R"(<VRTDataset rasterXSize="1000" rasterYSize="1">
              <VRTRasterBand dataType="Byte" band="1" subClass="VRTDerivedRasterBand">
                <PixelFunctionType>midtone</PixelFunctionType>
                <PixelFunctionArguments method="round" steps="{}" classes="255" min="0" max="999"/>
                <SourceTransferType>Float32</SourceTransferType>
                <SimpleSource><SourceFilename shared="0">/vsimem/cells.tif</SourceFilename></SimpleSource>
              </VRTRasterBand></VRTDataset>)",
            width);
        const GDALDatasetUniquePtr dataset(GDALDataset::Open(vrt.c_str()));
        std::vector<int> spaced(std::size_t{2} * kWidth, -1);
        EXPECT_EQ(dataset->GetRasterBand(1)->RasterIO(GF_Read, 0, 0, kWidth, 1, spaced.data(),
                                                      kWidth, 1, GDT_Int32, 8, 0, nullptr),
                  CE_None);
        return spaced;
    }

    static std::vector<int> expected(int width) {
        std::vector<int> spaced;
        for (int cell = 0; cell < kWidth; ++cell) {
            spaced.insert(spaced.end(), {std::max(cell - 1, 0) / width, -1});
        }
        return spaced;
    }
};

}  // namespace

TEST_F(PixelFunction, WritesIntoABufferOfAnyTypeAndSpacing) {
    EXPECT_EQ(classesOfWidth(10), expected(10));
}

TEST_F(PixelFunction, ManyThreadsWithManyScalesEachGetTheirOwn) {
    std::vector<std::future<int>> mistakes;
    mistakes.reserve(8);
    for (int thread = 0; thread < 8; ++thread) {
        mistakes.push_back(std::async(std::launch::async, [thread] {
            int count = 0;
            // More scales than a thread keeps, each met again both soon and late.
            for (int round = 0; round < 100; ++round) {
                const int width = 10 + (thread + round / 2) % 23;
                count += classesOfWidth(width) == expected(width) ? 0 : 1;
            }
            return count;
        }));
    }
    for (auto& count : mistakes) {
        EXPECT_EQ(count.get(), 0);
    }
}

}  // namespace midtone
