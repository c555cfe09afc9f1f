#pragma once

#include "renderer/qgis/hexagons/hexagon_renderer.h"
#include "renderer/qgis/sources/layer_kind.h"

namespace midtone {

/// Gives the kind of a point layer with a hexagonal heatmap. Its values are those of the hexagons
/// on the canvas, or before any are drawn, those of the whole layer as if it filled a page.
[[nodiscard]] const LayerKind& hexagonKind();

/// Makes a heatmap's renderer for this layer, with the symbol of a former one, which may be null.
[[nodiscard]] std::unique_ptr<HexagonRenderer> hexagonRendererFor(const QgsVectorLayer& layer,
                                                                  const Style& style,
                                                                  const QgsFeatureRenderer* former);

/// Turns each radius in map units into kilometers when the project gets a CRS with another unit.
void keepRadiiThroughNewCrs(QgsProject& project);

}  // namespace midtone
