#pragma once

#include <QString>

class QgsMapLayer;

namespace midtone {

// The layer property that outlasts a QGIS without the native plugin. See
// engine/style/style_backup.h.

/// Writes the layer's style to its property, and gives that text. Once the layer has a stock
/// renderer instead, this removes the property, if it is still the `lastBackup` text.
[[nodiscard]] QString backUpStyle(QgsMapLayer& layer, const QString& lastBackup);

/// Gives a layer the style in its property, if it has that style's stock copy unchanged.
void restoreStyleBackup(QgsMapLayer& layer);

}  // namespace midtone
