#pragma once

#include <QString>
#include <functional>
#include <optional>

#include "engine/tables/qgis_expression.h"
#include "engine/tables/text_column.h"

class QgsVectorLayer;

namespace midtone {

// Looks at a layer's fields of text, to write expressions that read their numbers.

/// Writes the term that reads a field, by its texts in the features that `where` keeps. Adds to the
/// notes. Throws as TextColumn does.
[[nodiscard]] Term termOf(const QgsVectorLayer& layer, int index, const ValueOptions& options,
                          Notes& notes);

/// Gives the options with a `where` that compares numbers as numbers, though they are stored as
/// text.
[[nodiscard]] ValueOptions withNumericWhere(ValueOptions options, const QgsVectorLayer& layer);

}  // namespace midtone
