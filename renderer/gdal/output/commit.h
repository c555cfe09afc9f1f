#pragma once

#include "engine/base/note.h"
#include "engine/base/staged_output.h"
#include "renderer/gdal/output/creation_options.h"

namespace midtone {

/// Commits a dataset that GDAL has written and closed. Into a GeoPackage or an SQLite file that
/// exists, it puts only the new layers, with these options, and notes that others stay. Throws as
/// StagedOutput does, and BadOption if the other layers of any other file would be lost.
Notes commitDataset(StagedOutput& output, const CreationOptions& options = {});

}  // namespace midtone
