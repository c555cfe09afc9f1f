#pragma once

#include <QString>
#include <memory>

class QgsMapLayer;
class QgsVectorLayer;

namespace midtone {

/// Reads a table's file again as the commands do, if they find another header in it than QGIS has,
/// and the field is not among QGIS's. Gives null for any other layer, and for null.
[[nodiscard]] std::unique_ptr<QgsVectorLayer> tidiedCopyOf(const QgsMapLayer* layer,
                                                           const QString& field);

}  // namespace midtone
