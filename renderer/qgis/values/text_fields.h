#pragma once

#include <QString>
#include <functional>
#include <optional>

#include "engine/tables/text_column.h"

class QgsFeature;
class QgsVectorLayer;

namespace midtone {

// Looks at a layer's fields of text, to write expressions that read their numbers.

/// Finds a field's spelling, in the features that `where` keeps. Gives nothing where QGIS reads the
/// field rightly by itself. Throws as TextColumn does.
[[nodiscard]] std::optional<Spelling> spellingOf(const QgsVectorLayer& layer, int index,
                                                 const ValueOptions& options);

/// Gives the options with a `where` that compares numbers as numbers, though they are stored as
/// text.
[[nodiscard]] ValueOptions withNumericWhere(ValueOptions options, const QgsVectorLayer& layer);

/// Calls the function with each feature that meets the condition, until it returns false.
void forFeaturesWhere(const QgsVectorLayer& layer, const QString& condition,
                      const std::function<bool(const QgsFeature&)>& goesOn);

}  // namespace midtone
