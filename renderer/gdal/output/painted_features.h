#pragma once

#include <gdal_priv.h>

#include <filesystem>
#include <string>
#include <vector>

#include "engine/scale/scale.h"
#include "renderer/gdal/feature_values.h"
#include "renderer/gdal/output/vector_file.h"

namespace midtone {

/// Copies the selected features with two more fields: `fill`, a hex color, and `label`. GeoJSON is
/// written in longitude and latitude. Returns warnings, and throws BadData.
std::vector<std::string> writePaintedFeatures(const FeatureValues& features, const Scale& scale,
                                              GDALDriver& driver,
                                              const std::filesystem::path& file);

}  // namespace midtone
