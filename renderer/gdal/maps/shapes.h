#pragma once

#include <ogr_geometry.h>

#include <memory>
#include <vector>

#include "engine/maps/map_picture.h"

namespace midtone {

/// Adds a geometry, which may be null, as a shape for each kind that it has. In degrees, lines go
/// the short way across 180°, and edges get a point for each degree. Returns whether it has a
/// place.
bool addShapes(std::vector<Shape>& shapes, std::unique_ptr<OGRGeometry> geometry,
               std::size_t feature, bool isInDegrees);

/// These take shapes in degrees, and the part of the globe that reachOf gives.
[[nodiscard]] bool liesWithin(const std::vector<Point>& part, const Bounds& reach);
void cutToReach(Shape& shape, const Bounds& reach);

}  // namespace midtone
