#pragma once

#include <functional>

#include "engine/hexagons/bins.h"
#include "engine/tables/coordinate_columns.h"
#include "engine/tables/table.h"

namespace midtone {

/// Holds what only a host knows of a table's points.
struct PointAccess {
    /// Adds the points of the present row, and returns false if it has lines or polygons.
    std::function<bool(std::vector<Point>&)> read;
    /// Moves a point into the hexagons' CRS, and returns whether it has a place there.
    std::function<bool(Point&)> project{};
    /// The fields that the points are read from. There are none if they are the geometry.
    std::vector<int> fields{};
};

struct Binned {
    Bins bins;
    Notes notes{};
};

/// Finds the columns that give the points, unless a table's own geometry does.
/// Throws BadOption or BadData.
[[nodiscard]] std::optional<CoordinateColumns> columnsToBin(Table& table, bool hasGeometry,
                                                            const ValueOptions& options);

/// The projection in which points of longitude and latitude get hexagons of equal area.
struct EqualAreas {
    /// Its name for PROJ.
    std::string crs;
    /// The radius in its meters.
    double radius;
    Note note;
};

/// Chooses that for a radius in degrees: an azimuthal one about a region, or else Equal Earth.
/// Throws as checkRadiusInDegrees does.
[[nodiscard]] EqualAreas equalAreasFor(Table& table, const PointAccess& access, double radius);

/// Throws BadOption for a radius that cannot be meant in degrees.
void checkRadiusInDegrees(double radius);

/// Gathers a table's points into hexagons, as `hexbin` does in every host.
/// Throws BadOption or BadData.
[[nodiscard]] Binned binPoints(Table& table, const Options& options, const PointAccess& access);

}  // namespace midtone
