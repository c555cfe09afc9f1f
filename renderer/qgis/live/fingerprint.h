#pragma once

#include <optional>
#include <string>

#include "renderer/qgis/sources/layer_source.h"

namespace midtone {

/// Gives the size and time of the layer's file, or an empty text without one.
[[nodiscard]] QString fileStamp(const QgsMapLayer& layer);

/// Gives a text that differs whenever this one layer's values may differ, or nothing if they can
/// change unnoticed, as those of a database, a join or a variable do.
[[nodiscard]] std::optional<QString> traceOf(const LayerValues& values);

/// Gives a short text that differs whenever the data that these options fit may differ. Layers that
/// share a scale have the same fingerprint.
[[nodiscard]] std::string fingerprintOf(const LayerValues& values);

/// Changes the layer's fingerprints, for edits and whatever else leaves no trace in its file.
void noteDataChange(QgsMapLayer& layer);

}  // namespace midtone
