#pragma once

#include <gdal_priv.h>
#include <ogrsf_frmts.h>

#include <string>

#include "engine/base/note.h"
#include "engine/tables/table_text.h"
#include "engine/values/value_options.h"
#include "renderer/gdal/field_rows.h"

namespace midtone {

/// Tells whether the name is that of a table in delimited text, which may be gzipped.
[[nodiscard]] bool isTableFile(const std::string& name, bool areFeaturesWanted);

/// Opens a table with GDAL's CSV driver: as it is if that would read it rightly, else as a tidied
/// copy in memory. Its fields are text, unless a .csvt file gives their types. Throws BadData.
[[nodiscard]] GDALDatasetUniquePtr openTable(const std::string& name, const ValueOptions& options);

/// Opens a tidied copy of a table's text under the name of the file that it came from.
[[nodiscard]] GDALDatasetUniquePtr openTableText(const std::string& name, const std::string& layer,
                                                 std::string_view text, const TableLayout& layout);

/// Tells whether the layer is no table with semicolons or tabs, as are usual with a decimal comma.
[[nodiscard]] bool trustsPoints(OGRLayer& layer);

/// Says what tidying has left out of the layer's rows.
[[nodiscard]] Notes tidyingNotes(OGRLayer& layer);

/// Tells whether the dataset's fields are text only because its format has no types.
[[nodiscard]] bool isUntyped(GDALDataset& dataset);

/// Reads the texts of a file that needed no tidying and has no types. Gives null for any other.
[[nodiscard]] std::unique_ptr<FieldRows> tidyRows(GDALDataset& dataset, OGRLayer& layer);

}  // namespace midtone
