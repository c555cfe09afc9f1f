#pragma once

class QgsMapCanvas;

namespace midtone {

/// From now on the hexagon under the mouse is outlined, with its value and count in a tooltip.
void highlightHexagons(QgsMapCanvas& canvas);

}  // namespace midtone
