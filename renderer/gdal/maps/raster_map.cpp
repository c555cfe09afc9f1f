#include "renderer/gdal/maps/raster_map.h"

#include <gdal_alg.h>

#include <numeric>

#include "engine/maps/insets.h"
#include "renderer/gdal/gdal_errors.h"
#include "renderer/gdal/globe.h"

namespace midtone {
namespace {

constexpr int kLongestSide = 4096;

/// Upright cells each get a whole number of pixels, unless the raster is too large for that.
int usualSideOf(GDALRasterBand& band, bool isUpright) {
    constexpr int kShortestSide = 900;
    const int cells = std::max(band.GetXSize(), band.GetYSize());
    const int pixelsACell = std::max(kUsualMapSide / cells, (kShortestSide - 1) / cells + 1);
    return std::min(isUpright ? cells * pixelsACell : std::max(cells, kUsualMapSide), kLongestSide);
}

/// Gives the places of a net over the whole raster, its edges included.
std::vector<Point> samplesOf(GDALRasterBand& band, const Projection& toGround) {
    constexpr int kSteps = 120;
    std::vector<Point> samples;
    for (int row = 0; row <= kSteps; ++row) {
        for (int column = 0; column <= kSteps; ++column) {
            if (Point point{1.0 * column * band.GetXSize() / kSteps,
                            1.0 * row * band.GetYSize() / kSteps};
                toGround(point)) {
                samples.push_back(point);
            }
        }
    }
    return samples;
}

Bounds boundsOfSamples(const std::vector<Point>& samples) {
    Bounds bounds;
    bounds.add(samples);
    return bounds;
}

/// A swath across 180° has longitudes from both ends, and is in one piece from 0 to 360.
std::vector<Point> inOnePiece(const std::vector<Point>& samples) {
    constexpr double kLeastGain = 20;
    std::vector<Point> best = samples;
    for (const double middle : {0, 180}) {
        std::vector<Point> turned = samples;
        for (Point& point : turned) {
            point.x = longitudeNear(point.x, middle);
        }
        if (boundsOfSamples(turned).width() < boundsOfSamples(best).width() - kLeastGain) {
            best = std::move(turned);
        }
    }
    return best;
}

/// Gives the pole's projection for a raster that lies all around one.
OptionalCrs polarCrsFor(const Bounds& degrees) {
    constexpr double kCapLatitude = 30;
    if (degrees.width() < 330 || (degrees.low.y < kCapLatitude && degrees.high.y > -kCapLatitude)) {
        return std::nullopt;
    }
    return crsNamed(degrees.low.y > 0 ? "EPSG:6931" : "EPSG:6932");
}

/// Keeps what the CRS can show. The world ends at the edges of its reach, where no sample may lie.
void keepWithinReach(std::vector<Point>& samples, const Bounds& reach) {
    const double middle = reach.middle().x;
    for (std::size_t i = 0, count = samples.size(); i < count; ++i) {
        const double latitude = samples[i].y = std::clamp(samples[i].y, reach.low.y, reach.high.y);
        const double own = samples[i].x;
        const double before = samples[i > 0 ? i - 1 : 0].x;
        // A long step is from the end of one row to the start of the next.
        if (std::abs(own - before) < 180 &&
            std::abs(longitudeNear(own, middle) - longitudeNear(before, middle)) > 180) {
            samples.insert(samples.end(), {{reach.low.x, latitude}, {reach.high.x, latitude}});
        }
    }
}

int transformEach(void* way, int /*isInverse*/, int count, double* x, double* y, double* /*z*/,
                  int* hasWorked) {
    for (int i = 0; i < count; ++i) {
        Point point{x[i], y[i]};
        hasWorked[i] = (*static_cast<Projection*>(way))(point) ? TRUE : FALSE;
        x[i] = point.x;
        y[i] = point.y;
    }
    return TRUE;
}

}  // namespace

RasterMapper::RasterMapper(const Band& band, const MapRequest& request)
    : mBand(band.cells), mPlaces(cellPlacesOf(band)) {
    const FailureTrap quiet;
    std::vector<Point> samples = samplesOf(*mBand, mPlaces.toGround);
    const Bounds bounds = boundsOfSamples(samples);
    // Cells that are centered on a pole reach a little beyond it.
    const bool isOffEarth = isInDegrees(mPlaces.crs) && std::abs(bounds.middle().y) > 90;
    const CrsPair crs = crsPairFor(isOffEarth ? std::nullopt : mPlaces.crs, bounds, request);
    mMap.crs = crs.own;
    project(crs, isInDegrees(crs.own) && !mPlaces.isUpright ? inOnePiece(samples) : samples,
            request.isOverTiles);
    if (const Bounds& shown = mMap.picture.panels[0].shown; !std::isfinite(shown.longerSide())) {
        throw BadData(
            "No cell of {} has a place on the map. Check its CRS, and any that crs names.",
            mBand->GetDataset()->GetDescription());
    }
    layOutPanels(mMap.picture, request.side.value_or(usualSideOf(*mBand, mIsUpright)), {1});
}

void RasterMapper::project(const CrsPair& crs, std::vector<Point> samples, bool isOverTiles) {
    const Bounds bounds = boundsOfSamples(samples);
    OptionalCrs ofMap = !crs.ofMap && isInDegrees(crs.own) ? polarCrsFor(bounds) : crs.ofMap;
    Panel& panel = mMap.picture.panels.emplace_back(Panel{unmoved});
    mToGround = unmoved;
    mIsUpright = mPlaces.isUpright && !ofMap;
    if (crs.own && ofMap) {
        if (isInDegrees(crs.own)) {
            keepWithinReach(samples, reachOf(*ofMap));
        }
        if (isOverTiles) {
            ofMap = crsOverTiles(*crs.own, samples);
        }
        panel.project = wayBetween(*crs.own, *ofMap);
        // Beyond the edge of a world map, the way back leads to the other side of the world.
        mToGround = [back = wayBetween(*ofMap, *crs.own), there = panel.project,
                     slack = isInDegrees(ofMap) ? 0.01 : 1000](Point& point) {
            const Point start = point;
            Point again{};
            return back(point) && there(again = point) &&
                   std::hypot(again.x - start.x, again.y - start.y) < slack;
        };
    } else if (isInDegrees(crs.own)) {
        const double squeeze = std::max(0.05, std::cos(bounds.middle().y * kDegree));
        panel.project = [bounds, squeeze](Point& point) {
            point.x = squeeze * longitudeBeside(point.x, bounds, bounds.middle().x);
            return true;
        };
        mToGround = [squeeze](Point& point) {
            point.x /= squeeze;
            return true;
        };
    }
    for (Point point : samples) {
        if (panel.project(point)) {
            panel.shown.add(point);
        }
    }
}

bool RasterMapper::toCell(Point& pixel) const {
    Point ground = mMap.picture.panels[0].inPlane(pixel);
    if (!mToGround(ground)) {
        return false;
    }
    const auto isInside = [this](Point cell) {
        return cell.x >= 0 && cell.x < mBand->GetXSize() && cell.y >= 0 &&
               cell.y < mBand->GetYSize();
    };
    pixel = ground;
    const bool hasWorked = mPlaces.toCell(pixel);
    if (!isInDegrees(mMap.crs) || (hasWorked && isInside(pixel))) {
        return hasWorked;
    }
    for (const double turn : {360, -360}) {
        if (Point cell{ground.x + turn, ground.y}; mPlaces.toCell(cell) && isInside(cell)) {
            pixel = cell;
            return true;
        }
    }
    // So that nothing is interpolated across the raster from one side of it to the other.
    return false;
}

PictureSize RasterMapper::sizeToRead(bool isLit) const {
    const PictureSize cells{mBand->GetXSize(), mBand->GetYSize()};
    const PictureSize map = mMap.picture.size;
    const double factor =
        std::min(1.0, 1.0 * mMap.picture.longerSide() / std::max(cells.width, cells.height));
    const auto reduced = [factor](int count) {
        return static_cast<int>(std::ceil(count * factor));
    };
    const PictureSize needed =
        mIsUpright
            ? PictureSize{std::min(cells.width, map.width), std::min(cells.height, map.height)}
            : PictureSize{reduced(cells.width), reduced(cells.height)};
    for (const CellWindow& overview : overviewSizesOf(*mBand)) {
        if (factor < 1 && overview.width < 1.4 * needed.width &&
            overview.width >= 0.7 * needed.width) {
            return {overview.width, overview.height};
        }
    }
    const int stride = std::max(static_cast<int>(1 / factor),
                                (std::max(cells.width, cells.height) - 1) /
                                        std::max(kLongestSide, mMap.picture.longerSide()) +
                                    1);
    return isLit ? PictureSize{(cells.width - 1) / stride + 1, (cells.height - 1) / stride + 1}
                 : needed;
}

std::vector<std::int32_t> RasterMapper::cellsUnder(PictureSize pixels, PictureSize read) const {
    const PictureSize map = mMap.picture.size;
    Projection way = [&](Point& point) {
        point = {point.x * map.width / pixels.width, point.y * map.height / pixels.height};
        const bool hasWorked = toCell(point);
        point = {point.x * read.width / mBand->GetXSize(),
                 point.y * read.height / mBand->GetYSize()};
        return hasWorked;
    };
    const double cellsAPixel = std::min(1.0, 1.0 * read.width / pixels.width);
    const std::unique_ptr<void, decltype(&GDALDestroyApproxTransformer)> nearly(
        GDALCreateApproxTransformer(transformEach, &way, mPlaces.isSmooth ? cellsAPixel / 8 : 0),
        GDALDestroyApproxTransformer);
    // GDAL checks only the middle of a run, where an error that changes its sign would not show.
    constexpr int kRun = 64;
    std::array<double, kRun> xs{};
    std::array<double, kRun> ys{};
    std::array<double, kRun> zs{};
    std::array<int, kRun> hasWorked{};
    const FailureTrap quiet;
    std::vector<std::int32_t> cells;
    cells.reserve(CellWindow{0, 0, pixels.width, pixels.height}.cellCount());
    for (int row = 0; row < pixels.height; ++row) {
        for (int first = 0; first < pixels.width; first += kRun) {
            const auto count = static_cast<std::size_t>(std::min(kRun, pixels.width - first));
            std::iota(xs.begin(), xs.end(), first + 0.5);
            ys.fill(row + 0.5);
            GDALApproxTransform(nearly.get(), TRUE, static_cast<int>(count), xs.data(), ys.data(),
                                zs.data(), hasWorked.data());
            for (std::size_t i = 0; i < count; ++i) {
                const bool isInside = hasWorked[i] != FALSE && xs[i] >= 0 && xs[i] < read.width &&
                                      ys[i] >= 0 && ys[i] < read.height;
                cells.push_back(isInside
                                    ? static_cast<int>(ys[i]) * read.width + static_cast<int>(xs[i])
                                    : kNoCell);
            }
        }
    }
    if (mPlaces.losesRim) {
        addRim(cells, pixels, read);
    }
    return cells;
}

/// Goes from the outermost cells to the pixels, for those that found no way to a cell.
void RasterMapper::addRim(std::vector<std::int32_t>& cells, PictureSize pixels,
                          PictureSize read) const {
    const Panel& panel = mMap.picture.panels[0];
    const CellWindow picture{0, 0, pixels.width, pixels.height};
    const int steps =
        std::min(64, 3 * std::max(pixels.width / read.width, pixels.height / read.height) + 3);
    const auto spread = [&](int column, int row) {
        for (int i = 0; i < steps * steps; ++i) {
            const auto [down, across] = std::div(i, steps);
            Point point{(column + (across + 0.5) / steps) * mBand->GetXSize() / read.width,
                        (row + (down + 0.5) / steps) * mBand->GetYSize() / read.height};
            if (!mPlaces.toGround(point) || !panel.project(point)) {
                continue;
            }
            const double x = panel.pixelOf(point).x / panel.box.width * pixels.width;
            const double y = panel.pixelOf(point).y / panel.box.height * pixels.height;
            if (x >= 0 && x < pixels.width && y >= 0 && y < pixels.height) {
                std::int32_t& cell =
                    cells[picture.placeOf(static_cast<int>(x), static_cast<int>(y))];
                cell = cell == kNoCell ? row * read.width + column : cell;
            }
        }
    };
    constexpr int kRimCells = 4;
    for (int row = 0; row < read.height; ++row) {
        for (int column = 0; column < read.width; ++column) {
            if (std::min({column, row, read.width - 1 - column, read.height - 1 - row}) <
                kRimCells) {
                spread(column, row);
            }
        }
    }
}

}  // namespace midtone
