#include "renderer/gdal/output/painted_tiles.h"

#include <algorithm>

#include "engine/base/file_names.h"
#include "engine/base/parallel.h"
#include "renderer/gdal/band_reader.h"
#include "renderer/gdal/gdal_errors.h"

namespace midtone {
namespace {

using Bytes = std::vector<std::uint8_t>;

void writeTile(const CellWindow& place, const CellWindow& swath, const Bytes& painted,
               const Coloring& coloring, const Color& beyond, GDALDataset& image) {
    const FailureTrap trap;
    CellWindow tile{};
    image.GetRasterBand(1)->GetBlockSize(&tile.width, &tile.height);
    const int depth = coloring.depth();
    const std::array padding{depth == 1 ? kMissingIndex : beyond.red, beyond.green, beyond.blue,
                             beyond.alpha};
    Bytes channel;
    for (int band = 0; band < depth; ++band) {
        channel.assign(tile.cellCount(), padding.at(static_cast<std::size_t>(band)));
        for (int row = 0; row < place.height; ++row) {
            GDALCopyWords(
                &painted[swath.placeOf(place.x, place.y + row) * static_cast<std::size_t>(depth)] +
                    band,
                GDT_Byte, depth, &channel[tile.placeOf(0, row)], GDT_Byte, 1, place.width);
        }
        trap.check(image.GetRasterBand(band + 1)->WriteBlock(
                       place.x / tile.width, place.y / tile.height, channel.data()) == CE_None,
                   "Cannot write " + utf8Of(pathOf(image.GetDescription()).filename()));
    }
}

}  // namespace

void paintTiles(Coloring& coloring, GDALDataset& image, int threads, const Progress& progress) {
    CellWindow tile{};
    image.GetRasterBand(1)->GetBlockSize(&tile.width, &tile.height);
    const auto depth = static_cast<std::size_t>(coloring.depth());
    BandReader reader(coloring.bands(), threads, {tile.width, coloring.painter().margin(), depth});
    std::vector<Bytes> painted(reader.threads());

    const auto paint = [&](std::size_t item, std::size_t thread) {
        const CellWindow& swath = reader.swaths()[item];
        painted[thread].resize(swath.cellCount() * depth);
        reader.read(item, thread, [&](const CellWindow& part, std::span<const CellBlock> blocks) {
            coloring.paint(blocks, part, {},
                           &painted[thread][swath.placeOf(part.x, part.y) * depth],
                           static_cast<std::size_t>(swath.width));
        });
    };
    const Color beyond = coloring.scale().palette()[kMissingIndex];
    const auto write = [&](std::size_t item, std::size_t thread) {
        const CellWindow& swath = reader.swaths()[item];
        for (const CellWindow& place : partsOf(swath, tile.width, tile.height)) {
            writeTile(place, swath, painted[thread], coloring, beyond, image);
        }
    };
    inParallel(reader.swaths().size(), reader.threads(), paint, write, progress);
}

}  // namespace midtone
