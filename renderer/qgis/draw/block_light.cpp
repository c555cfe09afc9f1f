#include "renderer/qgis/draw/block_light.h"

#include <qgsrasterdataprovider.h>

#include <QScopeGuard>
#include <algorithm>
#include <cmath>

#include "engine/base/errors.h"
#include "renderer/gdal/band_reader.h"
#include "renderer/qgis/draw/drawing_threads.h"
#include "renderer/qgis/values/band_facts.h"
#include "renderer/qgis/values/raster_cells.h"

namespace midtone {
namespace {

// Levels are mixed in whole numbers, with this many parts to one.
constexpr int kParts = 256;

/// A smaller picture of the raster, whose cells lie evenly apart.
struct SmallerGrid {
    QSize size;
    Zoom zoom{};
    /// The zoom along the longer side.
    double step = 1;

    [[nodiscard]] SmallerGrid everyNth(double stride) const {
        const double across = std::min<double>(stride, size.width());
        const double down = std::min<double>(stride, size.height());
        return {{static_cast<int>(size.width() / across), static_cast<int>(size.height() / down)},
                {zoom.across * across, zoom.down * down},
                step * stride};
    }
};

/// Gives the pictures that are just finer and just coarser than the step. Each is an overview, or
/// picks cells from the raster or from an overview, since GDAL would not read past one.
std::pair<SmallerGrid, SmallerGrid> picturesAround(double step, QSize whole,
                                                   const std::vector<CellWindow>& overviews) {
    SmallerGrid base{whole};
    SmallerGrid finer = base;
    auto overview = overviews.begin();
    for (double stride = 1;;) {
        // A window's edge falls inside an overview's cell. Only an odd stride then picks the same
        // cells for every window.
        stride *= overview == overviews.begin() ? 2 : 3;
        SmallerGrid coarser = base.everyNth(stride);
        if (overview != overviews.end()) {
            const Zoom zoom{1.0 * whole.width() / overview->width,
                            1.0 * whole.height() / overview->height};
            if (const double own = std::max(zoom.across, zoom.down); own <= 1.5 * coarser.step) {
                base = coarser = {{overview->width, overview->height}, zoom, own};
                stride = 1;
                ++overview;
            }
        }
        if (coarser.step > step) {
            return {finer, coarser};
        }
        finer = coarser;
    }
}

/// A block's pixels along one axis, counted in the raster's cells.
struct PixelLine {
    double first;
    double step;
    int pixels;
};

/// One axis of a smaller picture of the raster, and where the pixels lie in it.
struct PictureLine {
    /// A pixel lies this many parts of the way from one cell of the picture to the next.
    struct Place {
        std::size_t before;
        std::size_t after;
        int parts;
    };

    PictureLine(const PixelLine& line, int count, double cellsEach, bool isSmooth)
        : zoom(cellsEach) {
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

    /// Tells whether each pixel is one cell, and all in their order.
    [[nodiscard]] bool isOneToOne() const {
        return std::ranges::all_of(places, [this](const Place& place) {
            return place.parts == 0 && std::cmp_equal(place.before, &place - places.data());
        });
    }

    double zoom;
    /// The picture's cells that the pixels need.
    int first = 0;
    int length = 0;
    std::vector<Place> places;
};

int mixedLevel(int a, int b, int parts) {
    return a * (kParts - parts) + b * parts;
}

std::vector<std::uint8_t> levelsOfCells(const Light& light, const RasterCells& cells, QPoint corner,
                                        const CellWindow& window, Zoom zoom) {
    constexpr int kRowsAPart = 32;
    const HeightReader heights(cells.format);
    const CellBlock block = cells.at(corner);
    const auto parts = partsOf(window, window.width, kRowsAPart);
    std::vector<std::uint8_t> levels(window.cellCount());
    const auto lightPart = [&](std::size_t i, std::size_t /*thread*/) {
        std::ranges::copy(light.levels(heights, block, parts[i], zoom),
                          &levels[window.placeOf(window.x, parts[i].y)]);
    };
    inParallel(parts.size(), threadsToDraw(levels.size()), lightPart, nullptr, ignoreProgress);
    return levels;
}

std::vector<std::uint8_t> levelsAtPixels(std::vector<std::uint8_t> levels,
                                         const PictureLine& across, const PictureLine& down) {
    if (across.isOneToOne() && down.isOneToOne()) {
        return levels;
    }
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

std::shared_ptr<const Light> BlockLight::lightOn(const ProviderGrid& grid, const Scale& scale,
                                                 const std::optional<WarpedLight>& warped) {
    const std::lock_guard lock(mTurn);
    if (mGrid != grid) {
        mLight = std::make_shared<const Light>(scale, warped ? warped->ground() : grid.ground());
        mGrid = grid;
    }
    return mLight;
}

std::vector<std::uint8_t> BlockLight::levelsOf(const Scale& scale, QgsRasterInterface& input,
                                               int band, const ValueOptions& options,
                                               const QgsRectangle& extent, QSize size,
                                               QgsRasterBlockFeedback* feedback) {
    auto* const provider = dynamic_cast<QgsRasterDataProvider*>(input.sourceInput());
    if (provider == nullptr) {
        throw BadData("This layer has no cells of its own to take slopes from. Leave shade out.");
    }
    const ProviderGrid grid(*provider);
    const double cellWidth = grid.extent.width() / grid.size.width();
    const double cellHeight = grid.extent.height() / grid.size.height();
    const PixelLine columns{(extent.xMinimum() - grid.extent.xMinimum()) / cellWidth,
                            extent.width() / size.width() / cellWidth, size.width()};
    const PixelLine rows{(grid.extent.yMaximum() - extent.yMaximum()) / cellHeight,
                         extent.height() / size.height() / cellHeight, size.height()};
    const auto facts = factsOf(*provider, band);
    std::optional<WarpedLight> warped;
    if (facts->toCells) {
        warped.emplace(*provider, band, options, *facts->toCells);
    }
    const auto light = lightOn(grid, scale, warped);
    if (!std::isnormal(columns.step * rows.step) || !std::isfinite(columns.first + rows.first)) {
        return {};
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
    const auto levelsFrom = [&](const SmallerGrid& picture) {
        const PictureLine across(columns, picture.size.width(), picture.zoom.across, isSmooth);
        const PictureLine down(rows, picture.size.height(), picture.zoom.down, isSmooth);
        const CellWindow window{across.first, down.first, across.length, down.length};
        if (warped) {
            return levelsAtPixels(warped->levels(*light, window, picture.zoom), across, down);
        }
        const CellWindow read = window.widened(1, picture.size.width(), picture.size.height());
        const QgsRectangle box = grid.extentOf(QRect(
            QPoint(across.cellAt(read.x), down.cellAt(read.y)),
            QPoint(across.cellAt(read.x + read.width) - 1, down.cellAt(read.y + read.height) - 1)));
        // Rounding must not take in one more cell, which would shift all that are picked.
        const RasterCells cells =
            readCells(input, band, options,
                      box.buffered(picture.step > 1 ? -kHair * std::min(cellWidth, cellHeight) : 0),
                      {read.width, read.height}, feedback);
        return cells.block ? levelsAtPixels(levelsOfCells(*light, cells, {read.x, read.y}, window,
                                                          picture.zoom),
                                            across, down)
                           : std::vector<std::uint8_t>();
    };

    // Reprojected tiles differ a little in their zoom, so one picture must fade into the next.
    const double step = std::clamp<double>(cellsAPixel, 1, INT_MAX);
    const auto [fine, coarse] = picturesAround(step, grid.size, facts->overviews);
    const double share = std::log(step / fine.step) / std::log(coarse.step / fine.step);
    const int parts =
        std::clamp(static_cast<int>(std::lround((2 * share - 0.5) * kParts)), 0, kParts);
    auto levels = levelsFrom(parts < kParts ? fine : coarse);
    if (parts > 0 && parts < kParts) {
        const auto coarser = levelsFrom(coarse);
        levels.resize(std::min(levels.size(), coarser.size()));
        std::transform(
            levels.begin(), levels.end(), coarser.begin(), levels.begin(), [parts](int a, int b) {
                return static_cast<std::uint8_t>((mixedLevel(a, b, parts) + kParts / 2) / kParts);
            });
    }
    return levels;
}

}  // namespace midtone
