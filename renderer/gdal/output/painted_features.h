#pragma once

#include <gdal_priv.h>

#include <filesystem>
#include <string>
#include <vector>

#include "engine/scale/scale.h"
#include "renderer/gdal/ogr_table.h"
#include "renderer/gdal/output/vector_file.h"

namespace midtone {

/// Copies the table's features with more fields: `fill`, a hex color, `label` and `value`. GeoJSON
/// is written in longitude and latitude. Throws BadData.
Notes writePaintedFeatures(OgrTable& table, TableValues values, const Scale& scale,
                           const VectorFormat& format, const std::filesystem::path& file);

}  // namespace midtone
