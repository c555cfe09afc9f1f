#pragma once

#include <ogr_geometry.h>
#include <ogr_spatialref.h>

#include <memory>
#include <optional>
#include <vector>

#include "plugin/cli/maps/sheet.h"

namespace midtone {

/// Gives the part of the globe, in degrees, that a CRS can show in one piece: up to the meridian
/// opposite its middle, and well beyond the latitudes that it is made for.
[[nodiscard]] OGREnvelope reachOf(const OGRSpatialReference& crs);

/// Prepares a geometry in degrees. Lines go the short way across 180°, and edges get a point for
/// each degree. Given the reach of the map's CRS, it is cut to that. One that is not on Earth gives
/// nothing.
[[nodiscard]] std::vector<std::unique_ptr<OGRGeometry>> piecesToProject(
    std::unique_ptr<OGRGeometry> geometry, const std::optional<OGREnvelope>& ofMap);

/// Moves shapes from their CRS into the map's. Without a CRS for the map, degrees get an equal-area
/// projection, and anything else stays: Lambert's azimuthal one about the middle of a region, or
/// Equal Earth for the world. Points that have no place on the map are dropped.
/// Throws BadData if there is no way from the one CRS to the other.
void projectShapes(std::vector<Shape>& shapes, const OGRSpatialReference* own,
                   const OGRSpatialReference* ofMap);

}  // namespace midtone
