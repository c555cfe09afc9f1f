#pragma once

#include <ogr_spatialref.h>

#include <optional>
#include <string>

#include "engine/hexagons/map_edge.h"

namespace midtone {

/// A CRS, or nothing for coordinates that lie on a plane of their own.
using OptionalCrs = std::optional<OGRSpatialReference>;

/// Finds a CRS by a name such as EPSG:8857. Throws BadOption.
[[nodiscard]] OGRSpatialReference crsNamed(const std::string& name);

/// Copies a CRS, unless it is null or stands in for none, as a GeoPackage's may.
[[nodiscard]] OptionalCrs definedCrs(const OGRSpatialReference* crs);

[[nodiscard]] inline bool isInDegrees(const OptionalCrs& crs) {
    return crs && crs->IsGeographic() != 0;
}

/// Gives null if there is no way from the one CRS to the other.
[[nodiscard]] Projection projectionBetween(const OGRSpatialReference& from,
                                           const OGRSpatialReference& to);

}  // namespace midtone
