#include "renderer/qgis/draw/block_light.h"

#include <qgsrasterdataprovider.h>

#include <QScopeGuard>
#include <algorithm>
#include <cmath>

#include "engine/base/errors.h"
#include "renderer/qgis/values/raster_cells.h"

namespace midtone {
namespace {

// Levels are mixed in whole numbers, with this many parts to one.
constexpr int kParts = 256;
constexpr int kSideOfLastOverview = 256;

/// A block's pixels along one axis, counted in the raster's cells.
struct PixelLine {
    double first;
    double step;
    int pixels;
    int cells;
};

/// One axis of a smaller picture of the raster, and where the pixels lie in it.
struct PictureLine {
    /// A pixel lies this many parts of the way from one cell of the picture to the next.
    struct Place {
        std::size_t before;
        std::size_t after;
        int parts;
    };

    PictureLine(const PixelLine& line, int halvings, bool hasOverviews, bool isSmooth) {
        const double stride = std::min<double>(std::exp2(halvings), line.cells);
        // An overview is rounded up, and stretched to the raster's size.
        count =
            static_cast<int>(hasOverviews ? std::ceil(line.cells / stride) : line.cells / stride);
        zoom = hasOverviews ? 1.0 * line.cells / count : stride;
        const auto placeOf = [&](int pixel) {
            const double place = (line.first + (pixel + 0.5) * line.step) / zoom;
            return std::clamp(isSmooth ? place - 0.5 : std::floor(place), 0.0, count - 1.0);
        };
        first = static_cast<int>(placeOf(0));
        length = static_cast<int>(std::ceil(placeOf(line.pixels - 1))) - first + 1;
        for (int pixel = 0; pixel < line.pixels; ++pixel) {
            const auto parts = std::llround((placeOf(pixel) - first) * kParts);
            const auto before = static_cast<std::size_t>(parts / kParts);
            places.push_back(
                {before, before + (parts % kParts > 0 ? 1 : 0), static_cast<int>(parts % kParts)});
        }
    }

    [[nodiscard]] int cellAt(int place) const {
        return static_cast<int>(std::lround(place * zoom));
    }

    int count = 0;
    double zoom = 1;
    /// The picture's cells that the pixels need.
    int first = 0;
    int length = 0;
    std::vector<Place> places;
};

int mixedLevel(int a, int b, int parts) {
    return a * (kParts - parts) + b * parts;
}

std::vector<std::uint8_t> levelsAtPixels(const std::vector<std::uint8_t>& levels,
                                         const PictureLine& across, const PictureLine& down) {
    const auto width = static_cast<std::size_t>(across.length);
    std::vector<std::uint8_t> pixels(across.places.size() * down.places.size());
    std::vector<int> line(width);
    auto pixel = pixels.begin();
    for (const PictureLine::Place& row : down.places) {
        const std::uint8_t* const above = &levels[row.before * width];
        std::transform(above, above + width, &levels[row.after * width], line.begin(),
                       [parts = row.parts](int a, int b) { return mixedLevel(a, b, parts); });
        pixel = std::transform(
            across.places.begin(), across.places.end(), pixel,
            [cells = line.data()](const PictureLine::Place& column) {
                return static_cast<std::uint8_t>(
                    (mixedLevel(cells[column.before], cells[column.after], column.parts) +
                     kParts * kParts / 2) /
                    (kParts * kParts));
            });
    }
    return pixels;
}

}  // namespace

std::shared_ptr<const Light> BlockLight::lightOn(const ProviderGrid& grid, const Scale& scale) {
    const std::lock_guard lock(mTurn);
    if (mGrid != grid) {
        mLight = std::make_shared<const Light>(scale, grid.ground());
        mGrid = grid;
    }
    return mLight;
}

LitPixels BlockLight::lightOf(const Scale& scale, QgsRasterInterface& input, int band,
                              const ValueOptions& options, const QgsRectangle& extent, QSize size,
                              QgsRasterBlockFeedback* feedback) {
    auto* const provider = dynamic_cast<QgsRasterDataProvider*>(input.sourceInput());
    if (provider == nullptr) {
        throw BadData("This layer has no cells of its own to take slopes from. Leave shade out.");
    }
    const ProviderGrid grid(*provider);
    const double cellWidth = grid.extent.width() / grid.size.width();
    const double cellHeight = grid.extent.height() / grid.size.height();
    const PixelLine columns{(extent.xMinimum() - grid.extent.xMinimum()) / cellWidth,
                            extent.width() / size.width() / cellWidth, size.width(),
                            grid.size.width()};
    const PixelLine rows{(grid.extent.yMaximum() - extent.yMaximum()) / cellHeight,
                         extent.height() / size.height() / cellHeight, size.height(),
                         grid.size.height()};
    LitPixels lit{lightOn(grid, scale)};
    if (!std::isnormal(columns.step * rows.step) || !std::isfinite(columns.first + rows.first)) {
        return lit;
    }

    const bool resamples = provider->isProviderResamplingEnabled();
    const double cellsAPixel = std::sqrt(columns.step * rows.step);
    constexpr double kHair = 1e-6;
    const bool isSmooth =
        cellsAPixel > 1 + kHair ||
        (resamples && provider->zoomedInResamplingMethod() !=
                          decltype(provider->zoomedInResamplingMethod())::Nearest);
    provider->enableProviderResampling(false);
    const auto restore = qScopeGuard([&] { provider->enableProviderResampling(resamples); });
    const auto levelsAfter = [&](int halvings) {
        const bool hasOverviews = halvings > 0 && provider->hasPyramids();
        const PictureLine across(columns, halvings, hasOverviews, isSmooth);
        const PictureLine down(rows, halvings, hasOverviews, isSmooth);
        const CellWindow window{across.first, down.first, across.length, down.length};
        // Past the last overview, the cells that GDAL picks depend on the window. So that is all.
        const bool isReadWhole =
            hasOverviews && std::max(across.count, down.count) <= kSideOfLastOverview;
        const CellWindow read = isReadWhole ? CellWindow{0, 0, across.count, down.count}
                                            : window.widened(1, across.count, down.count);
        const QgsRectangle box = grid.extentOf(QRect(
            QPoint(across.cellAt(read.x), down.cellAt(read.y)),
            QPoint(across.cellAt(read.x + read.width) - 1, down.cellAt(read.y + read.height) - 1)));
        // Rounding must not take in one more cell, which would shift all that are picked.
        const RasterCells cells =
            readCells(input, band, options,
                      box.buffered(halvings > 0 ? -kHair * std::min(cellWidth, cellHeight) : 0),
                      {read.width, read.height}, feedback);
        return cells.block ? levelsAtPixels(lit.light->levels(HeightReader(cells.format),
                                                              cells.at({read.x, read.y}), window,
                                                              {across.zoom, down.zoom}),
                                            across, down)
                           : std::vector<std::uint8_t>();
    };

    // Reprojected tiles differ a little in their zoom, so one picture must fade into the next.
    const double halvings = std::log2(std::clamp<double>(cellsAPixel, 1, INT_MAX));
    const int finer = static_cast<int>(halvings);
    const int parts = std::clamp(
        static_cast<int>(std::lround((2 * (halvings - finer) - 0.5) * kParts)), 0, kParts);
    lit.levels = levelsAfter(parts < kParts ? finer : finer + 1);
    if (parts > 0 && parts < kParts) {
        const auto coarser = levelsAfter(finer + 1);
        lit.levels.resize(std::min(lit.levels.size(), coarser.size()));
        std::transform(
            lit.levels.begin(), lit.levels.end(), coarser.begin(), lit.levels.begin(),
            [parts](int a, int b) {
                return static_cast<std::uint8_t>((mixedLevel(a, b, parts) + kParts / 2) / kParts);
            });
    }
    return lit;
}

}  // namespace midtone
