#pragma once

#include "renderer/qgis/sources/layer_kind.h"

namespace midtone {

/// Finds the kind that styles this layer with these options. Throws BadOption if there is none.
[[nodiscard]] const LayerKind& kindOf(const QgsMapLayer& layer, const Options& options);

}  // namespace midtone
