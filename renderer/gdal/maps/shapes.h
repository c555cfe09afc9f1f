#pragma once

#include <ogr_geometry.h>

#include <memory>
#include <optional>
#include <vector>

#include "engine/maps/map_picture.h"

namespace midtone {

/// Adds a geometry, which may be null, as a shape for each kind that it has. One in degrees is
/// first prepared as piecesToProject does. Returns whether it has a place.
bool addShapes(std::vector<Shape>& shapes, std::unique_ptr<OGRGeometry> geometry,
               std::size_t feature, bool isInDegrees,
               const std::optional<OGREnvelope>& reach = std::nullopt);

}  // namespace midtone
