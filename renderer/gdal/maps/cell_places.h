#pragma once

#include <gdal_priv.h>

#include "renderer/gdal/band.h"
#include "renderer/gdal/crs.h"

namespace midtone {

/// The way between a raster's columns and rows, and the coordinates of its places.
struct CellPlaces {
    OptionalCrs crs;
    Projection toGround;
    /// It may lead to a place beyond the raster.
    Projection toCell;
    /// Whether the cells are equal rectangles, in rows from the northwest.
    bool isUpright = false;
    /// Whether toCell bends so gently that it can be interpolated.
    bool isSmooth = true;
    /// Whether toCell fails in the outermost cells.
    bool losesRim = false;
};

/// Places a band as GDAL's warper does: by its transform, control points, RPCs or geolocation
/// arrays. Axes of longitude and latitude serve too. With none of those, its first row is the top.
/// Throws BadData.
[[nodiscard]] CellPlaces cellPlacesOf(const Band& band);

}  // namespace midtone
