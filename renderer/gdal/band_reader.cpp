#include "renderer/gdal/band_reader.h"

#include <cpl_multiproc.h>

#include <algorithm>
#include <array>
#include <string_view>

#include <utility>
#include "renderer/gdal/gdal_errors.h"
#include "renderer/gdal/mosaic_cover.h"

namespace midtone {
namespace {

constexpr int kCellsAPart = 1 << 17;
constexpr int kCellsASwath = 1 << 20;
constexpr int kWidestTiledSwath = 1 << 14;

// Each thread holds a decoded block, and a swath of the result.
constexpr std::size_t kBytesForAllThreads = 64 << 20;

/// The greatest multiple of the unit within the limit, but at least one.
int multipleWithin(int limit, int unit) {
    return std::max(unit, limit - limit % unit);
}

int multipleFrom(int least, int unit) {
    return multipleWithin(least - 1 + unit, unit);
}

// Most other drivers decode a file from its start, hold a whole band, or take turns anyway.
bool gainsFromOpeningAgain(GDALDataset& dataset) {
    const std::string_view driver = dataset.GetDriverName();
    const std::string_view name = dataset.GetDescription();
    return (driver == "GTiff" || driver == "VRT") && !name.starts_with("/vsistdin");
}

GDALDatasetUniquePtr openedAgain(GDALDataset& dataset) {
    const CPLErrorHandlerPusher warnedAlready(CPLQuietErrorHandler);
    const std::array<const char*, 2> drivers{dataset.GetDriverName(), nullptr};
    GDALDatasetUniquePtr again(GDALDataset::Open(dataset.GetDescription(), GDAL_OF_RASTER,
                                                 drivers.data(), dataset.GetOpenOptions()));
    const bool isSame = again && again->GetRasterCount() == dataset.GetRasterCount() &&
                        again->GetRasterXSize() == dataset.GetRasterXSize() &&
                        again->GetRasterYSize() == dataset.GetRasterYSize();
    return isSame ? std::move(again) : nullptr;
}

}  // namespace

std::vector<CellWindow> partsOf(const CellWindow& window, int width, int height) {
    std::vector<CellWindow> parts;
    for (int y = 0; y < window.height; y += parts.back().height) {
        for (int x = 0; x < window.width; x += parts.back().width) {
            parts.push_back({window.x + x, window.y + y, std::min(width, window.width - x),
                             std::min(height, window.height - y)});
        }
    }
    return parts;
}

BandReader::BandReader(const Band& band, int threads, int alignment) : mBand(band) {
    const CellWindow whole{0, 0, band.cells->GetXSize(), band.cells->GetYSize()};
    CellWindow block{};
    band.cells->GetBlockSize(&block.width, &block.height);
    mPartWidth = std::min(whole.width, multipleWithin(kCellsAPart / block.height, block.width));
    const int rowsThatFit = std::max(1, kCellsAPart / mPartWidth);
    mPartHeight =
        rowsThatFit < block.height ? rowsThatFit : multipleWithin(rowsThatFit, block.height);

    // A block that is too large for each thread to hold is decoded once, and read in many swaths.
    const std::size_t blockBytes = block.cellCount() * cellSize(band.format.type);
    const bool isHuge = blockBytes > kBytesForAllThreads / 8;
    mOpensAgain = !isHuge && gainsFromOpeningAgain(*band.cells->GetDataset());
    const int width = std::min(
        whole.width, multipleFrom(multipleWithin(kWidestTiledSwath, block.width), alignment));
    const int height =
        multipleWithin(kCellsASwath / width, multipleFrom(isHuge ? 1 : block.height, alignment));
    mSwaths = partsOf(whole, width, height);

    const std::size_t bytesAThread =
        mSwaths.front().cellCount() + (isHuge ? 0 : 2 * blockBytes) + kCellsAPart * sizeof(double);
    mLanes.resize(std::min(
        {static_cast<std::size_t>(threads == kAllCores ? CPLGetNumCPUs() : threads), mSwaths.size(),
         isHuge ? 1 : std::max<std::size_t>(1, kBytesForAllThreads / bytesAThread)}));
}

void BandReader::read(std::size_t swath, std::size_t thread, const Consumer& consume) {
    Lane& lane = mLanes[thread];
    if (thread > 0 && mOpensAgain && !std::exchange(lane.hasTriedToOpen, true)) {
        lane.dataset = openedAgain(*mBand.cells->GetDataset());
    }
    for (const CellWindow& part : partsOf(mSwaths[swath], mPartWidth, mPartHeight)) {
        read(part, lane);
        consume(part, lane.cells.data(), mBand.hidesCells() ? lane.mask.data() : nullptr);
    }
}

void BandReader::read(const CellWindow& part, Lane& lane) {
    const auto turn = lane.dataset ? std::unique_lock<std::mutex>() : std::unique_lock(mTurn);
    GDALRasterBand& cells =
        lane.dataset ? *lane.dataset->GetRasterBand(mBand.cells->GetBand()) : *mBand.cells;
    const FailureTrap trap;
    const auto fill = [&](auto& buffer, GDALRasterBand& from, GDALDataType type) {
        buffer.resize(part.cellCount() * static_cast<std::size_t>(GDALGetDataTypeSizeBytes(type)));
        trap.check(from.RasterIO(GF_Read, part.x, part.y, part.width, part.height, buffer.data(),
                                 part.width, part.height, type, 0, 0, nullptr) == CE_None,
                   std::string("Cannot read ") + cells.GetDataset()->GetDescription());
    };
    fill(lane.cells, cells, mBand.readAs);
    if (mBand.mask != nullptr) {
        fill(lane.mask,
             mBand.alphaNumber ? *cells.GetDataset()->GetRasterBand(*mBand.alphaNumber)
                               : *cells.GetMaskBand(),
             GDT_Byte);
    } else if (!mBand.cover.empty()) {
        maskGaps(mBand.cover, part, lane.mask);
    }
}

}  // namespace midtone
