#pragma once

#include "renderer/qgis/sources/layer_source.h"

namespace midtone {

/// Lists the layer's own values first, and then those of the layers that share its scale.
[[nodiscard]] std::vector<LayerValues> valuesToFit(const LayerValues& own);

}  // namespace midtone
