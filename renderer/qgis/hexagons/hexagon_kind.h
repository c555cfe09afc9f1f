#pragma once

#include "renderer/qgis/sources/layer_kind.h"

namespace midtone {

/// Gives the kind of a point layer with a hexagonal heatmap. Its values are those of the hexagons
/// on the canvas, or before any are drawn, those of the whole layer as if it filled a page.
[[nodiscard]] const LayerKind& hexagonKind();

}  // namespace midtone
