#pragma once

#include <gdal_priv.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <memory>
#include <numbers>
#include <vector>

// Measures a raster's cells on the ellipsoid of their CRS.
namespace midtone {

inline constexpr double kDegree = std::numbers::pi / 180;

/// Gives the same meridian's longitude that is within half a turn of another.
[[nodiscard]] inline double longitudeNear(double longitude, double other) {
    return other + std::remainder(longitude - other, 360);
}

/// Where a raster's cells lie.
struct CellGrid {
    int width = 0;
    int height = 0;
    /// GDAL's affine transform from column and row to x and y.
    std::array<double, 6> transform{0, 1, 0, 0, 0, 1};
    const OGRSpatialReference* crs = nullptr;

    [[nodiscard]] bool hasTransform() const { return transform != CellGrid().transform; }
    /// Tells whether each row is a parallel of latitude.
    [[nodiscard]] bool followsParallels() const {
        return crs != nullptr && crs->IsGeographic() != 0 && transform[2] == 0 && transform[4] == 0;
    }
};

[[nodiscard]] CellGrid gridOf(GDALDataset& dataset);

/// A place or a step in space, in meters.
using InSpace = std::array<double, 3>;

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
    [[nodiscard]] InSpace pointAt(double longitude, double latitude) const {
        const double sine = std::sin(latitude * kDegree);
        const double normal = radius / std::sqrt(1 - squaredEccentricity() * sine * sine);
        const double fromAxis = normal * std::cos(latitude * kDegree);
        return {fromAxis * std::cos(longitude * kDegree), fromAxis * std::sin(longitude * kDegree),
                normal * (1 - squaredEccentricity()) * sine};
    }

    double radius;
    double flattening;
};

/// Gives longitude and latitude in degrees, on the CRS's own ellipsoid.
[[nodiscard]] OGRSpatialReference degreesOf(const OGRSpatialReference& crs);

/// Makes the way to those. Null if the CRS has no ellipsoid. Throws BadData if there is no way.
[[nodiscard]] std::unique_ptr<OGRCoordinateTransformation> toDegrees(
    const OGRSpatialReference* crs);

/// Lists evenly spread columns or rows to measure at, the first and the last among them.
[[nodiscard]] std::vector<int> placesAlong(int size, int intervals);

/// The steps to the next column and to the next row.
using CellSides = std::array<InSpace, 2>;

/// Measures a small cross at the cell's middle. Off the globe, the result is not finite.
[[nodiscard]] CellSides sidesOfCell(const CellGrid& grid, int column, int row,
                                    const Ellipsoid& ellipsoid,
                                    OGRCoordinateTransformation& transformation);

/// Gives each place off the globe the nearest measure in its row, or else in the rows beside it.
template <typename Measure, typename Test>
void fillOffTheGlobe(std::vector<Measure>& measures, std::size_t columns, Test isOnGlobe) {
    for (const std::size_t stride : {std::size_t{1}, columns}) {
        const auto fill = [&](std::size_t gap, std::size_t from) {
            if (!isOnGlobe(measures[gap]) &&
                (stride == columns || gap / columns == from / columns)) {
                measures[gap] = measures[from];
            }
        };
        for (std::size_t i = stride; i < measures.size(); ++i) {
            fill(i, i - stride);
        }
        for (std::size_t i = measures.size(); i-- > stride;) {
            fill(i - stride, i);
        }
    }
}

}  // namespace midtone
