#pragma once

#include <string>

#include "renderer/qgis/sources/layer_source.h"

namespace midtone {

/// Gives a text that differs whenever this one layer's values may differ.
[[nodiscard]] QString descriptionOf(const LayerValues& values);

/// Gives a short text that differs whenever the data that these options fit may differ. Layers that
/// share a scale have the same fingerprint.
[[nodiscard]] std::string fingerprintOf(const LayerValues& values);

/// Changes the layer's fingerprints, for edits and whatever else leaves no trace in its file.
void noteDataChange(QgsMapLayer& layer);

}  // namespace midtone
