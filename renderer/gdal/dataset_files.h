#pragma once

#include <gdal_priv.h>

#include <string>

#include "engine/base/input_files.h"

// These note the local files that GDAL reads for a dataset.
namespace midtone {

/// Watches the files in a name. Call it before opening, or the file may be replaced in between.
void watchFilesNamed(InputFiles& inputs, const std::string& name);

/// Watches all of a dataset's files, and at any depth those of the sources of a VRT, a tile index
/// or a pipeline.
void watchFilesOf(InputFiles& inputs, GDALDataset& dataset);

}  // namespace midtone
