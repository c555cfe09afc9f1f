#pragma once

#include <functional>
#include <vector>

#include "plugin/cli/call.h"
#include "renderer/gdal/maps/overlays.h"
#include "renderer/gdal/ogr_table.h"

// These read what a picture and a page are both made of. They throw BadOption or BadData.
namespace midtone {

[[nodiscard]] MapRequest mapRequestOf(const Call& call);

/// Reads the call's overlays, and the boundaries of the table that `hexgrid` has written, if it is
/// one. Call it before the output is begun, so that none of their files is replaced.
[[nodiscard]] std::vector<Overlay> readOverlays(const Call& call, GDALDataset& input);

void drawOverlays(const std::vector<Overlay>& overlays, PlacedMap& map);

struct MappedFeatures {
    PlacedMap map;
    /// One for each feature.
    std::vector<double> values;
};

/// Makes a map of the rows that are no totals, and that `keeps` returns true for, given the value.
[[nodiscard]] MappedFeatures mapFeatures(const Call& call, GDALDataset& dataset, OgrTable& table,
                                         const Scale& scale, const std::vector<Overlay>& overlays,
                                         const std::function<bool(double)>& keeps);

}  // namespace midtone
