#pragma once

#include <gdal_priv.h>
#include <ogrsf_frmts.h>

#include <string>

#include "engine/base/note.h"
#include "engine/tables/table_text.h"
#include "engine/values/value_options.h"
#include "renderer/gdal/field_rows.h"
#include "renderer/gdal/streamed_file.h"

namespace midtone {

/// Tells whether the name is that of a table in delimited text, which may be gzipped.
[[nodiscard]] bool isTableFile(const std::string& name, bool areFeaturesWanted);

/// Opens a table with GDAL's CSV driver, which reads it tidied, a piece at a time. Its fields are
/// text, unless a .csvt file gives their types. Throws BadOption or BadData.
[[nodiscard]] GDALDatasetUniquePtr openTable(const std::string& name, const ValueOptions& options);

/// Works out a table's layout from the start of its text. Throws BadData if that has zero bytes.
[[nodiscard]] TableLayout layoutOf(const TextSource& text, std::string_view wantedField);

/// Opens a table's text in that way, under the name of the file that it comes from.
[[nodiscard]] GDALDatasetUniquePtr openTableText(const std::string& name, const std::string& layer,
                                                 const TextSource& text, const TableLayout& layout);

/// Tells whether the dataset is no table with semicolons or tabs, as are usual with a decimal
/// comma.
[[nodiscard]] bool trustsPoints(GDALDataset& dataset);

/// Says what tidying leaves out of the dataset's rows.
[[nodiscard]] Notes tidyingNotes(GDALDataset& dataset);

/// Tells whether the dataset's fields are text only because its format has no types.
[[nodiscard]] bool isUntyped(GDALDataset& dataset);

/// Reads the texts of a table that has no types, without GDAL. Gives null for any other dataset.
[[nodiscard]] std::unique_ptr<FieldRows> textRows(GDALDataset& dataset);

}  // namespace midtone
