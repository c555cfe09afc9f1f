#pragma once

#include <ogr_spatialref.h>

#include <vector>

#include "plugin/cli/maps/sheet.h"

namespace midtone {

/// Moves shapes from their CRS into the map's. Without a CRS for the map, degrees get an equal-area
/// projection, and anything else stays: Lambert's azimuthal one about the middle of a region, or
/// Equal Earth for the world. Points that have no place on the map are dropped.
/// Throws BadData if there is no way from the one CRS to the other.
void projectShapes(std::vector<Shape>& shapes, const OGRSpatialReference* own,
                   const OGRSpatialReference* ofMap);

}  // namespace midtone
