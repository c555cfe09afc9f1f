#pragma once

#include <gdal_priv.h>

#include <string>

#include "engine/values/value_options.h"

namespace midtone {

/// Says what a caller wants of a file that GDAL could take for a raster or for a table.
enum class Content { Any, Features };

/// Opens a raster or vector dataset for reading, even a zipped one. The value options help to
/// make out a table, and choose a file's variable. Throws BadOption or BadData.
[[nodiscard]] GDALDatasetUniquePtr openDataset(const std::string& name, Content content,
                                               const ValueOptions& options = {},
                                               CPLStringList openOptions = {});

/// Copies whatever places the cells on Earth. A CRS that is given replaces the source's own.
void copyGeoreferencing(GDALDataset& from, GDALDataset& to,
                        const OGRSpatialReference* crs = nullptr);

/// Makes a VRT without bands that has the dataset's size and georeferencing.
[[nodiscard]] GDALDatasetUniquePtr frameOf(GDALDataset& dataset, const OGRSpatialReference* crs);

/// Tells whether the value options mean the dataset's features rather than its cells.
[[nodiscard]] bool selectsFeatures(GDALDataset& dataset, const ValueOptions& options);

/// Finds one of GDAL's drivers. Throws BadData if this GDAL lacks it.
[[nodiscard]] GDALDriver& driverNamed(const char* name);

}  // namespace midtone
