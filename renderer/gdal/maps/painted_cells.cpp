#include "renderer/gdal/maps/painted_cells.h"

#include <cmath>
#include <numbers>

#include "engine/coloring/combination.h"
#include "renderer/gdal/band_reader.h"
#include "renderer/gdal/driver/colored_bands.h"

namespace midtone {
namespace {

/// Below this share of cells with a value, a smaller picture is made of all of them.
constexpr double kSparseShare = 0.05;
/// The share of the map that scattered cells grow to cover, unless that makes them too large.
constexpr double kVisibleShare = 0.01;

std::vector<CellWindow> stripsOf(PictureSize size) {
    constexpr int kCellsAStrip = 1 << 20;
    return partsOf({0, 0, size.width, size.height}, size.width,
                   std::max(8, kCellsAStrip / size.width));
}

/// Of the cells that share a pixel, the farthest from the center stays, or else the highest.
void addEveryCell(const Band& band, const Coloring& coloring, PaintedCells& picture) {
    const Scale& scale = coloring.scale();
    std::array<double, 256> strengths{};
    const auto& center = scale.table().center;
    for (double place = 0; const Scale::Entry& entry : scale.entries()) {
        strengths[entry.index] =
            1 + std::abs(place++ - static_cast<double>(center ? scale.entryOf(*center) : 0));
    }
    ColoredBands colored({band}, coloring, PixelLayout::Paletted);
    BandReader reader(colored.bands(), 1);
    const CellWindow all{0, 0, picture.size.width, picture.size.height};
    const auto scaled = [](std::int64_t cell, int pixels, std::int64_t cells) {
        return static_cast<int>((2 * cell + 1) * pixels / (2 * cells));
    };
    std::vector<std::uint8_t> indexes;
    for (std::size_t chunk = 0; chunk < reader.chunks().size(); ++chunk) {
        reader.read(chunk, 0, [&](const CellWindow& part, std::span<const CellBlock> blocks) {
            indexes.resize(part.cellCount());
            colored.paint(blocks, part, {}, indexes.data(), static_cast<std::size_t>(part.width));
            for (int i = 0; const std::uint8_t index : indexes) {
                if (const int cell = i++; index != kMissingIndex) {
                    const std::size_t place = all.placeOf(
                        scaled(part.x + cell % part.width, all.width, band.cells->GetXSize()),
                        scaled(part.y + cell / part.width, all.height, band.cells->GetYSize()));
                    if (strengths[index] > strengths[picture.indexes[place]]) {
                        picture.indexes[place] = index;
                        picture.colors[place] = scale.palette()[index];
                    }
                }
            }
        });
    }
}

void growCells(PaintedCells& picture, int radius) {
    const CellWindow all{0, 0, picture.size.width, picture.size.height};
    const std::vector<std::uint8_t> own = picture.indexes;
    for (std::size_t from = 0; from < own.size(); ++from) {
        if (own[from] == kMissingIndex) {
            continue;
        }
        const CellWindow cell{static_cast<int>(from) % all.width,
                              static_cast<int>(from) / all.width, 1, 1};
        const CellWindow around = cell.widened(radius, all.width, all.height);
        for (int y = around.y; y < around.y + around.height; ++y) {
            for (int x = around.x; x < around.x + around.width; ++x) {
                if (const std::size_t to = all.placeOf(x, y);
                    own[to] == kMissingIndex && std::hypot(x - cell.x, y - cell.y) < radius + 0.5) {
                    picture.indexes[to] = own[from];
                    picture.colors[to] = picture.colors[from];
                }
            }
        }
    }
}

/// Counts the cells that have a value, and those of them that have no such neighbor in their row or
/// column.
std::pair<double, double> filledAndLonely(const PaintedCells& picture) {
    const auto width = static_cast<std::size_t>(picture.size.width);
    const auto isFilled = [&](std::size_t place) {
        return place < picture.indexes.size() && picture.indexes[place] != kMissingIndex;
    };
    std::pair<double, double> counts;
    for (std::size_t i = 0; i < picture.indexes.size(); ++i) {
        if (isFilled(i)) {
            ++counts.first;
            counts.second +=
                isFilled(i - 1) || isFilled(i + 1) || isFilled(i - width) || isFilled(i + width)
                    ? 0
                    : 1;
        }
    }
    return counts;
}

}  // namespace

PaintedCells paintedCells(const std::vector<Band>& bands, const Coloring& coloring,
                          PictureSize size) {
    ColoredBands colored(bands, coloring, PixelLayout::Rgba);
    const ImagePainter& painter = colored.painter();
    const CellWindow all{0, 0, size.width, size.height};
    PaintedCells picture{size, std::vector<std::uint8_t>(all.cellCount()),
                         std::vector<Color>(all.cellCount())};
    const Zoom zoom{1.0 * colored.source().GetRasterXSize() / size.width,
                    1.0 * colored.source().GetRasterYSize() / size.height};
    std::vector<CellBuffer> buffers(bands.size());
    for (const CellWindow& strip : stripsOf(size)) {
        std::vector<CellBlock> blocks;
        for (const Band& band : colored.bands()) {
            blocks.push_back(buffers[blocks.size()].read(
                band, strip.widened(painter.margin(), size.width, size.height), size.width,
                size.height));
        }
        const std::size_t first = all.placeOf(0, strip.y);
        painter.paint(blocks, strip, zoom, {&picture.indexes[first], &picture.colors[first]},
                      static_cast<std::size_t>(size.width));
    }
    return picture;
}

PaintedCells visibleCells(const std::vector<Band>& bands, const Coloring& coloring,
                          PictureSize size, int mapSide, Notes& notes) {
    PaintedCells picture = paintedCells(bands, coloring, size);
    const auto all = static_cast<double>(picture.indexes.size());
    if (!combinationOf(coloring.recipe()).isPaletted ||
        filledAndLonely(picture).first > kSparseShare * all) {
        return picture;
    }
    if (size.width < bands[0].cells->GetXSize() || size.height < bands[0].cells->GetYSize()) {
        addEveryCell(bands[0], coloring, picture);
    }
    const auto [filled, lonely] = filledAndLonely(picture);
    const double pixelsACell = 1.0 * mapSide / std::max(size.width, size.height);
    const double widest = mapSide / 250.0 / pixelsACell;
    const auto radius = static_cast<int>(std::min(
        widest, std::sqrt(kVisibleShare * all / std::max(1.0, filled) / std::numbers::pi)));
    if (radius > 0 && 2 * lonely > filled) {
        growCells(picture, radius);
        notes.push_back({"So few cells have a value that each is drawn as a dot."});
    }
    return picture;
}

std::vector<double> valuesOfCells(const Band& band, PictureSize size) {
    const CellDecoder decoder(band.format);
    CellBuffer buffer;
    std::vector<double> values;
    for (const CellWindow& strip : stripsOf(size)) {
        const CellBlock block = buffer.read(band, strip, size.width, size.height);
        const auto own = decoder.valuesOf(block.cells, strip.cellCount(), block.mask);
        values.insert(values.end(), own.begin(), own.end());
    }
    return values;
}

}  // namespace midtone
