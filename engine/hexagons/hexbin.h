#pragma once

#include <functional>

#include "engine/hexagons/bins.h"
#include "engine/tables/table.h"

namespace midtone {

/// Holds what only a host knows of a table's points.
struct PointAccess {
    /// Adds the points of the present row, and returns false if it has lines or polygons. Null for
    /// a table without geometry, whose columns of longitude and latitude are read.
    std::function<bool(std::vector<Point>&)> readGeometry;
    /// Moves a point into the hexagons' CRS, and returns whether it has a place there.
    std::function<bool(Point&)> project;
    bool projectsToDegrees;
    /// Is told the point that a row's columns give, before its value is read. It may be null.
    std::function<void(Point)> onPointOfColumns{};
};

struct Binned {
    Bins bins;
    std::vector<std::string> warnings{};
};

/// Gathers a table's points into hexagons, as `hexbin` does in every host.
/// Throws BadOption or BadData.
[[nodiscard]] Binned binPoints(Table& table, const Options& options, const PointAccess& access);

}  // namespace midtone
