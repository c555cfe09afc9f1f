#include "renderer/gdal/true_area.h"

#include <geodesic.h>

#include <algorithm>
#include <cmath>

#include "engine/base/errors.h"

namespace midtone {
namespace {

constexpr int kMostIntervals = 256;

// Edges are straight in the layer's CRS, so they are cut into pieces that geodesics follow closely.
// This many lie across a ring as large as the globe's radius. The relative error goes by the ring's
// size over the square of their number, so a smaller ring needs fewer.
constexpr double kPiecesAcross = 256;
constexpr double kFewestPieces = 16;

/// NaN off the globe.
double areaBetween(const CellSides& sides) {
    const auto& [a, b] = sides;
    return std::hypot(a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2],
                      a[0] * b[1] - a[1] * b[0]);
}

/// The measured places on either side of a column or row, and how far it is toward the second.
struct Between {
    Between(const std::vector<int>& places, int place)
        : first(static_cast<std::size_t>(std::ranges::upper_bound(places, place) - places.begin() -
                                         1)),
          second(std::min(first + 1, places.size() - 1)),
          along(first == second
                    ? 0
                    : 1.0 * (place - places[first]) / (places[second] - places[first])) {}

    std::size_t first;
    std::size_t second;
    double along;
};

}  // namespace

CellAreas::CellAreas(const CellGrid& grid) {
    const auto& t = grid.transform;
    const auto transformation = toDegrees(grid.crs);
    if (!transformation) {
        mAreas = {1};
        return;
    }
    const Ellipsoid ellipsoid(*grid.crs);
    if (grid.followsParallels()) {
        const double unit = grid.crs->GetAngularUnits();
        mRows = placesAlong(grid.height, grid.height);
        for (const int row : mRows) {
            const double zone = ellipsoid.zoneArea((t[3] + row * t[5]) * unit) -
                                ellipsoid.zoneArea((t[3] + (row + 1) * t[5]) * unit);
            mAreas.push_back(std::abs(zone * t[1] * unit));
        }
        return;
    }
    mColumns = placesAlong(grid.width, kMostIntervals);
    mRows = placesAlong(grid.height, kMostIntervals);
    for (const int row : mRows) {
        for (const int column : mColumns) {
            mAreas.push_back(
                areaBetween(sidesOfCell(grid, column, row, ellipsoid, *transformation)));
        }
    }
    fillOffTheGlobe(mAreas, mColumns.size(), [](double area) { return std::isfinite(area); });
}

std::vector<double> CellAreas::of(int left, int top, int width, int height) const {
    std::vector<Between> columns;
    columns.reserve(static_cast<std::size_t>(width));
    for (int x = left; x < left + width; ++x) {
        columns.emplace_back(mColumns, x);
    }
    std::vector<double> areas;
    areas.reserve(columns.size() * static_cast<std::size_t>(height));
    for (int y = top; y < top + height; ++y) {
        const Between rows(mRows, y);
        const auto inColumn = [&](std::size_t column) {
            return std::lerp(mAreas[rows.first * mColumns.size() + column],
                             mAreas[rows.second * mColumns.size() + column], rows.along);
        };
        for (const Between& column : columns) {
            areas.push_back(
                std::lerp(inColumn(column.first), inColumn(column.second), column.along));
        }
    }
    return areas;
}

PolygonAreas::PolygonAreas(const OGRSpatialReference* crs) : mToDegrees(toDegrees(crs)) {}

double PolygonAreas::of(const OGRGeometry* geometry) const {
    if (geometry == nullptr || geometry->IsEmpty() != 0) {
        return 0;
    }
    if (geometry->getDimension() < 2) {
        throw BadData("Points and lines have no area to weigh them by. Set weight to a field.");
    }
    const std::unique_ptr<OGRGeometry> straight(geometry->getLinearGeometry());
    return ofPart(*straight);
}

double PolygonAreas::ofPart(const OGRGeometry& part) const {
    double area = 0;
    if (const auto* const collection = dynamic_cast<const OGRGeometryCollection*>(&part)) {
        for (const OGRGeometry* const member : *collection) {
            area += ofPart(*member);
        }
    } else if (const auto* const polygon = dynamic_cast<const OGRPolygon*>(&part)) {
        for (const OGRLinearRing* const ring : *polygon) {
            area += ring == polygon->getExteriorRing() ? ofRing(*ring) : -ofRing(*ring);
        }
    }
    return std::max(0.0, area);
}

double PolygonAreas::ofRing(const OGRLinearRing& ring) const {
    OGREnvelope box;
    ring.getEnvelope(&box);
    const double size = std::max(box.MaxX - box.MinX, box.MaxY - box.MinY);
    if (!mToDegrees || !std::isnormal(size)) {
        return ring.get_Area();
    }
    const Ellipsoid ellipsoid(*mToDegrees->GetTargetCS());
    const OGRSpatialReference& crs = *mToDegrees->GetSourceCS();
    const double radians =
        size *
        (crs.IsGeographic() != 0 ? crs.GetAngularUnits() : crs.GetLinearUnits() / ellipsoid.radius);
    OGRLinearRing dense(ring);
    dense.segmentize(size /
                     std::clamp(kPiecesAcross * std::sqrt(radians), kFewestPieces, kPiecesAcross));
    if (dense.transform(mToDegrees.get()) != OGRERR_NONE) {
        throw BadData(
            "A polygon lies outside its CRS's domain, so it has no true area. Check the layer's "
            "CRS.");
    }
    geod_geodesic geodesic{};
    geod_init(&geodesic, ellipsoid.radius, ellipsoid.flattening);
    geod_polygon polygon{};
    geod_polygon_init(&polygon, 0);
    for (int i = 0; i < dense.getNumPoints(); ++i) {
        // Rounding can leave a pole's latitude just past 90.
        geod_polygon_addpoint(&geodesic, &polygon, std::clamp(dense.getY(i), -90.0, 90.0),
                              dense.getX(i));
    }
    double area = 0;
    geod_polygon_compute(&geodesic, &polygon, 0, 1, &area, nullptr);
    return std::abs(area);
}

}  // namespace midtone
