#include "renderer/gdal/output/painted_tiles.h"

#include <algorithm>

#include "engine/base/file_names.h"
#include "engine/base/parallel.h"
#include "renderer/gdal/band_reader.h"
#include "renderer/gdal/gdal_errors.h"

namespace midtone {
namespace {

/// The pixels of a chunk, tile after tile.
class PaintedChunk {
  public:
    PaintedChunk(int side, int depth) : mSide(side), mDepth(depth) {}

    void start(const CellWindow& chunk) {
        mTiles = partsOf(chunk, mSide, mSide);
        mPixels.resize(mTiles.size() * tileBytes());
        for (std::size_t i = 0; i < mTiles.size(); ++i) {
            if (mTiles[i].width < mSide || mTiles[i].height < mSide) {
                std::fill_n(&mPixels[i * tileBytes()], tileBytes(), kMissingIndex);
            }
        }
    }

    void paint(ColoredBands& colored, const CellWindow& part, std::span<const CellBlock> blocks) {
        for (std::size_t i = 0; i < mTiles.size(); ++i) {
            const CellWindow tile{mTiles[i].x, mTiles[i].y, mSide, mSide};
            const int left = std::max(tile.x, part.x);
            const int top = std::max(tile.y, part.y);
            const CellWindow both{left, top,
                                  std::min(tile.x - left + mSide, part.x - left + part.width),
                                  std::min(tile.y - top + mSide, part.y - top + part.height)};
            if (both.width > 0 && both.height > 0) {
                colored.paint(blocks, both, {},
                              &mPixels[i * tileBytes() +
                                       tile.placeOf(left, top) * static_cast<std::size_t>(mDepth)],
                              static_cast<std::size_t>(mSide));
            }
        }
    }

    void write(GDALDataset& image) {
        const FailureTrap trap;
        const std::string failure =
            "Cannot write " + utf8Of(pathOf(image.GetDescription()).filename());
        for (std::size_t i = 0; i < mTiles.size(); ++i) {
            const auto [x, y, width, height] = mTiles[i];
            std::uint8_t* const pixels = &mPixels[i * tileBytes()];
            const CPLErr result =
                mDepth == 1
                    ? image.GetRasterBand(1)->WriteBlock(x / mSide, y / mSide, pixels)
                    : image.RasterIO(GF_Write, x, y, width, height, pixels, width, height, GDT_Byte,
                                     mDepth, nullptr, mDepth, GSpacing{mDepth} * mSide, 1, nullptr);
            // In GDAL's cache, the tile might be written by a thread that reads.
            for (GDALRasterBand* const band : image.GetBands()) {
                band->FlushBlock(x / mSide, y / mSide);
            }
            trap.check(result == CE_None, failure);
        }
    }

  private:
    [[nodiscard]] std::size_t tileBytes() const {
        return CellWindow{0, 0, mSide * mDepth, mSide}.cellCount();
    }

    int mSide;
    int mDepth;
    std::vector<CellWindow> mTiles;
    std::vector<std::uint8_t> mPixels;
};

}  // namespace

void paintTiles(ColoredBands& colored, GDALDataset& image, int threads, const Progress& progress) {
    CellWindow tile{};
    image.GetRasterBand(1)->GetBlockSize(&tile.width, &tile.height);
    BandReader reader(
        colored.bands(), threads,
        {tile.width, colored.painter().margin(), static_cast<std::size_t>(colored.depth())});
    std::vector painted(reader.threads(), PaintedChunk(tile.width, colored.depth()));
    const auto paint = [&](std::size_t item, std::size_t thread) {
        painted[thread].start(reader.chunks()[item]);
        reader.read(item, thread, [&](const CellWindow& part, std::span<const CellBlock> blocks) {
            painted[thread].paint(colored, part, blocks);
        });
    };
    const auto write = [&](std::size_t /*item*/, std::size_t thread) {
        painted[thread].write(image);
    };
    inParallel(reader.chunks().size(), reader.threads(), paint, write, progress);
}

}  // namespace midtone
