#pragma once

#include <ogrsf_frmts.h>

#include <memory>
#include <string>
#include <vector>

#include "renderer/gdal/field_rows.h"

namespace midtone {

/// Reads a GeoPackage's fields of numbers in Arrow batches. Gives null for other fields and
/// formats. A failure to read them later throws BadData, which starts with `failure`.
[[nodiscard]] std::unique_ptr<FieldRows> arrowRows(GDALDataset& dataset, OGRLayer& layer,
                                                   const std::vector<int>& fields,
                                                   const std::string& failure);

}  // namespace midtone
