#include "renderer/gdal/true_area.h"

#include <geodesic.h>

#include <algorithm>
#include <cmath>
#include <numbers>

#include "engine/base/errors.h"

namespace midtone {
namespace {

constexpr double kDegree = std::numbers::pi / 180;
constexpr int kMostIntervals = 256;

// Edges are straight in the layer's CRS, so they are cut into pieces that geodesics follow closely.
constexpr int kPiecesAcross = 256;

using Point = std::array<double, 3>;

struct Ellipsoid {
    explicit Ellipsoid(const OGRSpatialReference& crs)
        : radius(crs.GetSemiMajor()), flattening(1 - crs.GetSemiMinor() / radius) {}

    [[nodiscard]] double squaredEccentricity() const { return flattening * (2 - flattening); }

    /// The area from the equator to a latitude, for each radian of longitude.
    [[nodiscard]] double zoneArea(double latitude) const {
        const double sine = std::sin(std::clamp(latitude, -90 * kDegree, 90 * kDegree));
        const double e2 = squaredEccentricity();
        const double e = std::sqrt(e2);
        const double inner = e > 0 ? std::atanh(e * sine) / e : sine;
        return radius * radius * (1 - e2) / 2 * (sine / (1 - e2 * sine * sine) + inner);
    }

    /// In space, from degrees.
    [[nodiscard]] Point pointAt(double longitude, double latitude) const {
        const double sine = std::sin(latitude * kDegree);
        const double normal = radius / std::sqrt(1 - squaredEccentricity() * sine * sine);
        const double fromAxis = normal * std::cos(latitude * kDegree);
        return {fromAxis * std::cos(longitude * kDegree), fromAxis * std::sin(longitude * kDegree),
                normal * (1 - squaredEccentricity()) * sine};
    }

    double radius;
    double flattening;
};

/// To longitude and latitude in degrees, on the CRS's own ellipsoid. Null if it has none.
std::unique_ptr<OGRCoordinateTransformation> toDegrees(const OGRSpatialReference* crs) {
    if (crs == nullptr || (crs->IsGeographic() == 0 && crs->IsProjected() == 0)) {
        return nullptr;
    }
    OGRSpatialReference degrees;
    degrees.CopyGeogCSFrom(crs);
    degrees.SetAngularUnits(SRS_UA_DEGREE, kDegree);
    degrees.SetAxisMappingStrategy(OAMS_TRADITIONAL_GIS_ORDER);
    std::unique_ptr<OGRCoordinateTransformation> transformation(
        OGRCreateCoordinateTransformation(crs, &degrees));
    if (!transformation) {
        throw BadData(
            "True areas cannot be found in this CRS. Reproject the data, or choose another "
            "weight.");
    }
    transformation->SetEmitErrors(false);
    return transformation;
}

std::vector<int> placesAlong(int size, int intervals) {
    intervals = std::min(intervals, size - 1);
    std::vector<int> places{0};
    for (std::int64_t i = 1; i <= intervals; ++i) {
        places.push_back(static_cast<int>(i * (size - 1) / intervals));
    }
    return places;
}

/// From the lengths and angle of a small cross at the cell's middle. NaN off the globe.
double measuredArea(const CellGrid& grid, int column, int row, const Ellipsoid& ellipsoid,
                    OGRCoordinateTransformation& transformation) {
    constexpr double kArm = 1.0 / 16;
    std::array<double, 4> xs{kArm, -kArm, 0, 0};
    std::array<double, 4> ys{0, 0, kArm, -kArm};
    const auto& t = grid.transform;
    for (std::size_t i = 0; i < xs.size(); ++i) {
        const double across = column + 0.5 + xs[i];
        const double down = row + 0.5 + ys[i];
        xs[i] = t[0] + across * t[1] + down * t[2];
        ys[i] = t[3] + across * t[4] + down * t[5];
    }
    transformation.Transform(4, xs.data(), ys.data());
    const auto arm = [&](std::size_t i) {
        const Point to = ellipsoid.pointAt(xs[i], ys[i]);
        const Point from = ellipsoid.pointAt(xs[i + 1], ys[i + 1]);
        return Point{to[0] - from[0], to[1] - from[1], to[2] - from[2]};
    };
    const Point a = arm(0);
    const Point b = arm(2);
    return std::hypot(a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2],
                      a[0] * b[1] - a[1] * b[0]) /
           (4 * kArm * kArm);
}

/// Places off the globe take the nearest area in their row, or else in the rows beside it.
void fillGaps(std::vector<double>& areas, std::size_t columns) {
    for (const std::size_t stride : {std::size_t{1}, columns}) {
        const auto fill = [&](std::size_t gap, std::size_t from) {
            if (!std::isfinite(areas[gap]) &&
                (stride == columns || gap / columns == from / columns)) {
                areas[gap] = areas[from];
            }
        };
        for (std::size_t i = stride; i < areas.size(); ++i) {
            fill(i, i - stride);
        }
        for (std::size_t i = areas.size(); i-- > stride;) {
            fill(i - stride, i);
        }
    }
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

CellGrid gridOf(GDALDataset& dataset) {
    CellGrid grid{dataset.GetRasterXSize(), dataset.GetRasterYSize()};
    if (dataset.GetGeoTransform(grid.transform.data()) == CE_None) {
        grid.crs = dataset.GetSpatialRef();
    }
    return grid;
}

CellAreas::CellAreas(const CellGrid& grid) {
    const auto& t = grid.transform;
    const auto transformation = toDegrees(grid.crs);
    if (!transformation) {
        mAreas = {1};
        return;
    }
    const Ellipsoid ellipsoid(*grid.crs);
    if (grid.crs->IsGeographic() != 0 && t[2] == 0 && t[4] == 0) {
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
            mAreas.push_back(measuredArea(grid, column, row, ellipsoid, *transformation));
        }
    }
    fillGaps(mAreas, mColumns.size());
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
    OGRLinearRing dense(ring);
    dense.segmentize(size / kPiecesAcross);
    if (dense.transform(mToDegrees.get()) != OGRERR_NONE) {
        throw BadData(
            "A polygon lies outside its CRS's domain, so it has no true area. Check the layer's "
            "CRS.");
    }
    const Ellipsoid ellipsoid(*mToDegrees->GetTargetCS());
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
