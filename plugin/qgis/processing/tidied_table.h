#pragma once

#include <QString>
#include <memory>

#include "engine/values/value_options.h"

class QgsMapLayer;
class QgsVectorLayer;

namespace midtone {

/// Throws BadData if the layer is a table with a row that the commands would refuse, and that QGIS
/// reads into the wrong columns.
void checkRowsOf(const QgsMapLayer& layer, const QString& field);

/// Opens a layer's file again as the commands would: if the options name its `encoding`, or if it
/// is a table in which they find another header than QGIS has, and the field is not among QGIS's.
/// Gives null for any other layer, and for null. Throws as checkRowsOf does, or BadOption.
[[nodiscard]] std::unique_ptr<QgsVectorLayer> rereadLayer(
    const QgsMapLayer* layer, const QString& field, const std::optional<std::string>& encoding);

}  // namespace midtone
