#include "renderer/gdal/true_shape.h"

#include <optional>

#include "engine/base/errors.h"

namespace midtone {
namespace {

constexpr int kShapeIntervals = 32;

double dot(const InSpace& a, const InSpace& b) {
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

InSpace sumOf(double first, const InSpace& a, double second, const InSpace& b) {
    return {first * a[0] + second * b[0], first * a[1] + second * b[1],
            first * a[2] + second * b[2]};
}

InSpace unitAlong(const InSpace& step) {
    return sumOf(1 / std::sqrt(dot(step, step)), step, 0, step);
}

/// North is the map's own top. The true north of a polar map would turn the light around the pole.
Ground::Shape shapeOf(const CellSides& sides, const std::array<double, 6>& t) {
    const auto& [across, down] = sides;
    const double turn = t[1] * t[5] - t[2] * t[4];
    const InSpace north = unitAlong(sumOf(-t[2] / turn, across, t[1] / turn, down));
    const InSpace right = sumOf(t[5] / turn, across, -t[4] / turn, down);
    const InSpace east = unitAlong(sumOf(1, right, -dot(right, north), north));
    return {{dot(across, east), dot(across, north)}, {dot(down, east), dot(down, north)}};
}

bool isMeasured(const Ground::Shape& shape) {
    return std::isfinite(shape.across.east + shape.across.north + shape.down.east +
                         shape.down.north);
}

/// Each row on its own, since a cell's width changes fast toward a pole.
std::optional<Ground> groundOfParallels(const CellGrid& grid) {
    const Ellipsoid ellipsoid(*grid.crs);
    const double unit = grid.crs->GetAngularUnits();
    const double e2 = ellipsoid.squaredEccentricity();
    const auto& t = grid.transform;
    constexpr int kMostRows = 1 << 16;
    const std::vector<int> rows = placesAlong(grid.height, kMostRows);
    std::vector<Ground::Shape> shapes;
    for (const int row : rows) {
        const double latitude = (t[3] + (row + 0.5) * t[5]) * unit;
        if (std::abs(latitude) > 90 * kDegree + std::abs(t[5] * unit)) {
            return std::nullopt;
        }
        const double flatness = 1 - e2 * std::pow(std::sin(latitude), 2);
        const double normal = ellipsoid.radius / std::sqrt(flatness);
        shapes.push_back({{t[1] * unit * normal * std::max(0.0, std::cos(latitude)), 0},
                          {0, t[5] * unit * normal * (1 - e2) / flatness}});
    }
    return Ground({0}, rows, shapes);
}

std::optional<Ground> groundOnGlobe(const CellGrid& grid) {
    if (grid.followsParallels()) {
        return groundOfParallels(grid);
    }
    const auto transformation = toDegrees(grid.crs);
    if (!transformation) {
        return std::nullopt;
    }
    const Ellipsoid ellipsoid(*grid.crs);
    const std::vector<int> columns = placesAlong(grid.width, kShapeIntervals);
    const std::vector<int> rows = placesAlong(grid.height, kShapeIntervals);
    std::vector<Ground::Shape> shapes;
    for (const int row : rows) {
        for (const int column : columns) {
            shapes.push_back(shapeOf(sidesOfCell(grid, column, row, ellipsoid, *transformation),
                                     grid.transform));
        }
    }
    fillOffTheGlobe(shapes, columns.size(), isMeasured);
    return isMeasured(shapes.front()) ? std::optional(Ground(columns, rows, shapes)) : std::nullopt;
}

}  // namespace

Ground groundOf(const CellGrid& grid) {
    const auto& t = grid.transform;
    Ground flat({{t[1], t[4]}, {t[2], t[5]}});
    try {
        const CPLErrorHandlerPusher quiet(CPLQuietErrorHandler);
        return groundOnGlobe(grid).value_or(flat);
    } catch (const BadData&) {
        // Some projections have no way back to the globe.
        return flat;
    }
}

Ground groundOf(GDALDataset& dataset) {
    CellGrid grid = gridOf(dataset);
    if (grid.hasTransform()) {
        return groundOf(grid);
    }
    if (dataset.GetGCPCount() > 0 &&
        GDALGCPsToGeoTransform(dataset.GetGCPCount(), dataset.GetGCPs(), grid.transform.data(),
                               TRUE) != 0) {
        grid.crs = dataset.GetGCPSpatialRef();
        return groundOf(grid);
    }
    return {};
}

}  // namespace midtone
