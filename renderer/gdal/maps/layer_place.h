#pragma once

#include "renderer/gdal/maps/projection.h"
#include "renderer/gdal/ogr_table.h"

namespace midtone {

/// Where a table's features lie.
struct LayerPlace {
    OptionalCrs crs;
    Bounds bounds;
};

/// Has a table take its points from its columns where it has no geometry, and measures it.
/// Coordinates are degrees only if the file or the columns' names say so, and they fit on Earth.
/// Throws BadOption or BadData.
[[nodiscard]] LayerPlace placeOf(OgrTable& table, GDALDataset& dataset,
                                 const ValueOptions& options);

}  // namespace midtone
