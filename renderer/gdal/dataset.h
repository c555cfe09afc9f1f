#pragma once

#include <gdal_priv.h>

#include <string>

#include "engine/selection.h"

namespace midtone {

/// A CSV's fields are text, unless their types are to be detected.
enum class Content { Any, Features, TypedFeatures };

/// Opens a raster or vector dataset for reading; a zipped one too. Throws BadData.
[[nodiscard]] GDALDatasetUniquePtr openDataset(const std::string& name, Content content);

/// Whether the selection means the dataset's features rather than its cells.
[[nodiscard]] bool selectsFeatures(GDALDataset& dataset, const Selection& selection);

}  // namespace midtone
