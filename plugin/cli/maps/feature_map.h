#pragma once

#include "engine/tables/table_values.h"
#include "plugin/cli/maps/sheet.h"
#include "renderer/gdal/ogr_table.h"

namespace midtone {

struct FeatureMap {
    MapPicture picture;
    bool hasMissingValues = false;
    Notes notes{};
};

/// Reads a table's features into a map with this longer side, in `crs` unless that is null. Dots
/// lie over lines and polygons, and the farther from `center`, or else the higher, the more on top.
/// Points at 0, 0 that lie far from the rest are left out, unless all are to be kept.
/// Throws BadData if no feature has a place.
[[nodiscard]] FeatureMap mapOfFeatures(OgrTable& table, TableValues values,
                                       const OGRSpatialReference* crs, int longerSide,
                                       std::optional<double> center, bool keepsAllPoints);

}  // namespace midtone
