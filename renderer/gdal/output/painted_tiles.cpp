#include "renderer/gdal/output/painted_tiles.h"

#include <algorithm>

#include "engine/base/file_names.h"
#include "engine/base/parallel.h"
#include "engine/cells/painter.h"
#include "renderer/gdal/band_reader.h"
#include "renderer/gdal/gdal_errors.h"
#include "renderer/gdal/vrt/pixel_arguments.h"

namespace midtone {
namespace {

using Bytes = std::vector<std::uint8_t>;

/// The place of a part's row among the cells of the whole.
std::ptrdiff_t offsetOf(const CellWindow& part, int row, const CellWindow& whole) {
    return std::ptrdiff_t{part.y - whole.y + row} * whole.width + (part.x - whole.x);
}

void writeTile(const CellWindow& place, int side, Bytes& indexes, const Scale& scale,
               GDALDataset& image) {
    const FailureTrap trap;
    const bool isPaletted = image.GetRasterCount() == 1;
    Bytes channel(isPaletted ? 0 : indexes.size());
    for (int number = 1; number <= image.GetRasterCount(); ++number) {
        if (!isPaletted) {
            const auto table = channelTable(scale, static_cast<Channel>(number));
            std::ranges::transform(indexes, channel.begin(), [&](auto i) { return table[i]; });
        }
        trap.check(
            image.GetRasterBand(number)->WriteBlock(
                place.x / side, place.y / side, (isPaletted ? indexes : channel).data()) == CE_None,
            "Cannot write " + utf8Of(pathOf(image.GetDescription()).filename()));
    }
}

}  // namespace

void paintTiles(const Band& band, const Scale& scale, GDALDataset& image, int threads,
                const Progress& progress) {
    CellWindow tile{};
    image.GetRasterBand(1)->GetBlockSize(&tile.width, &tile.height);
    const Painter painter(scale, band.format);
    BandReader reader(band, threads, tile.width);
    std::vector<Bytes> painted(reader.threads());

    const auto paint = [&](std::size_t item, std::size_t thread) {
        const CellWindow& swath = reader.swaths()[item];
        painted[thread].resize(swath.cellCount());
        reader.read(
            item, thread, [&](const CellWindow& part, const void* cells, const std::uint8_t* mask) {
                const auto width = static_cast<std::size_t>(part.width);
                for (int row = 0; row < part.height; ++row) {
                    const std::size_t first = static_cast<std::size_t>(row) * width;
                    std::uint8_t* const indexes =
                        painted[thread].data() + offsetOf(part, row, swath);
                    painter.paint(
                        static_cast<const std::byte*>(cells) + first * cellSize(band.format.type),
                        width, indexes);
                    if (mask != nullptr) {
                        applyMask(mask + first, width, indexes);
                    }
                }
            });
    };
    const auto write = [&](std::size_t item, std::size_t thread) {
        const CellWindow& swath = reader.swaths()[item];
        Bytes indexes;
        for (const CellWindow& place : partsOf(swath, tile.width, tile.height)) {
            indexes.assign(tile.cellCount(), kMissingIndex);
            for (int row = 0; row < place.height; ++row) {
                std::copy_n(painted[thread].data() + offsetOf(place, row, swath), place.width,
                            indexes.data() + offsetOf(tile, row, tile));
            }
            writeTile(place, tile.width, indexes, scale, image);
        }
    };
    inParallel(reader.swaths().size(), reader.threads(), paint, write, progress);
}

}  // namespace midtone
