#pragma once

#include <gdal_priv.h>

#include <string>

#include "engine/values/value_options.h"

namespace midtone {

[[nodiscard]] bool isWorkbook(const std::string& name);

/// Opens a workbook's sheet as a table: as GDAL reads it if that finds the header, and else as
/// delimited text is read. Of several sheets it takes the one that `layer` names, or else the only
/// one with the field. Throws BadData.
[[nodiscard]] GDALDatasetUniquePtr openWorkbook(const std::string& name,
                                                const ValueOptions& options);

}  // namespace midtone
