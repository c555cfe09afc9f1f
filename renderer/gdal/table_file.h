#pragma once

#include <gdal_priv.h>
#include <ogrsf_frmts.h>

#include <string>

#include "engine/options/value_options.h"

namespace midtone {

/// Tells whether the name is that of a table in delimited text.
[[nodiscard]] bool isTableFile(const std::string& name, const ValueOptions& options);

/// Opens a table with GDAL's CSV driver: as it is if that would read it rightly, else as a tidied
/// copy in memory. Its fields are text, unless a .csvt file gives their types. Throws BadData.
[[nodiscard]] GDALDatasetUniquePtr openTable(const std::string& name, const ValueOptions& options);

/// Tells whether the layer is a table with semicolons, as is usual with a decimal comma.
[[nodiscard]] bool hasSemicolons(OGRLayer& layer);

}  // namespace midtone
