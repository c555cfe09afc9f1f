#include "renderer/gdal/band_reader.h"

#include <cpl_multiproc.h>

#include <algorithm>
#include <array>
#include <string_view>
#include <utility>

namespace midtone {
namespace {

constexpr int kCellsAPart = 1 << 17;
constexpr int kCellsAChunk = 1 << 20;
constexpr int kWidestTiledChunk = 1 << 14;

// Each thread holds a decoded block, and a chunk of the result.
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

void moveTo(GDALDataset& again, Band& band) {
    band.cells = again.GetRasterBand(band.cells->GetBand());
    if (band.mask != nullptr) {
        band.mask =
            band.alphaNumber ? again.GetRasterBand(*band.alphaNumber) : band.cells->GetMaskBand();
    }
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

BandReader::BandReader(const std::vector<Band>& bands, int threads, const ChunkUse& use)
    : mMargin(use.margin), mPassesCache(use.margin == 0 && gainsNothingFromCache(bands.front())) {
    const Band& band = bands.front();
    const CellWindow whole{0, 0, band.cells->GetXSize(), band.cells->GetYSize()};
    CellWindow block{};
    band.cells->GetBlockSize(&block.width, &block.height);
    mPartWidth = std::min(
        whole.width,
        mPassesCache ? block.width : multipleWithin(kCellsAPart / block.height, block.width));
    const int rowsThatFit = std::max(1, kCellsAPart / mPartWidth);
    mPartHeight =
        rowsThatFit < block.height ? rowsThatFit : multipleWithin(rowsThatFit, block.height);

    // A block that is too large for each thread to hold is decoded once, and read in many chunks.
    const std::size_t blockBytes = block.cellCount() * cellSize(band.format.type);
    const bool isHuge = blockBytes > kBytesForAllThreads / 8;
    mOpensAgain = !isHuge && gainsFromOpeningAgain(*band.cells->GetDataset());
    const int width = std::min(
        whole.width, multipleFrom(multipleWithin(kWidestTiledChunk, block.width), use.alignment));
    const int height = multipleWithin(kCellsAChunk / width,
                                      multipleFrom(isHuge ? 1 : block.height, use.alignment));
    mChunks = partsOf(whole, width, height);

    const std::size_t bytesAThread =
        mChunks.front().cellCount() * use.bytesACell +
        bands.size() * ((isHuge ? 0 : 2 * blockBytes) + kCellsAPart * sizeof(double));
    mLanes.resize(std::min(
        {static_cast<std::size_t>(threads == kAllCores ? CPLGetNumCPUs() : threads), mChunks.size(),
         isHuge ? 1 : std::max<std::size_t>(1, kBytesForAllThreads / bytesAThread)}));
    for (Lane& lane : mLanes) {
        lane.bands = bands;
        lane.buffers.resize(bands.size());
    }
}

void BandReader::read(std::size_t chunk, std::size_t thread, const Consumer& consume) {
    Lane& lane = mLanes[thread];
    if (thread > 0 && mOpensAgain && !std::exchange(lane.hasTriedToOpen, true)) {
        lane.dataset = openedAgain(*lane.bands.front().cells->GetDataset());
        for (std::size_t i = 0; lane.dataset && i < lane.bands.size(); ++i) {
            moveTo(*lane.dataset, lane.bands[i]);
        }
    }
    GDALRasterBand& first = *lane.bands.front().cells;
    std::vector<CellBlock> blocks(lane.bands.size());
    for (const CellWindow& part : partsOf(mChunks[chunk], mPartWidth, mPartHeight)) {
        auto turn = lane.dataset ? std::unique_lock<std::mutex>() : std::unique_lock(mTurn);
        for (std::size_t i = 0; i < blocks.size(); ++i) {
            blocks[i] =
                mPassesCache
                    ? lane.buffers[i].readOnce(lane.bands[i], part)
                    : lane.buffers[i].read(
                          lane.bands[i], part.widened(mMargin, first.GetXSize(), first.GetYSize()));
        }
        turn = {};
        consume(part, blocks);
    }
}

}  // namespace midtone
