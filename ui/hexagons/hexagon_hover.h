#pragma once

#include "renderer/qgis/hexagons/drawn_hexagons.h"

class QgsMapCanvas;

namespace midtone {

/// Gives the hexagons that a layer has on the canvas, with their scale, or null.
[[nodiscard]] std::shared_ptr<const DrawnHexagons> hexagonsShown(const QgsMapLayer& layer,
                                                                 const QgsMapCanvas& canvas);

/// Makes the canvas outline the hexagon under the mouse, with its value and count in a tooltip.
/// A second call does nothing.
void highlightHexagons(QgsMapCanvas& canvas);

}  // namespace midtone
