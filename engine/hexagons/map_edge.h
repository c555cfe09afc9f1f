#pragma once

#include <array>
#include <functional>
#include <vector>

#include "engine/hexagons/lattice.h"

namespace midtone {

/// Moves a point from a map to longitude and latitude or back, and returns whether that worked.
using Projection = std::function<bool(Point&)>;

/// Gives a hexagon's outline in longitude and latitude: one ring, or two where it lies across 180°.
/// What lies beyond the edge of a world map is cut off, since it would wrap around to the other
/// edge.
[[nodiscard]] std::vector<std::vector<Point>> ringsInDegrees(const std::array<Point, 6>& corners,
                                                             const Projection& toDegrees,
                                                             const Projection& toMap);

}  // namespace midtone
