#pragma once

#include <gdal_priv.h>

#include <string>

#include "engine/selection.h"

namespace midtone {

/// Opens a raster or vector dataset for reading; a zipped one too. Throws BadData.
[[nodiscard]] GDALDatasetUniquePtr openDataset(const std::string& name);

/// Whether the selection means the dataset's features rather than its cells.
[[nodiscard]] bool selectsFeatures(GDALDataset& dataset, const Selection& selection);

}  // namespace midtone
