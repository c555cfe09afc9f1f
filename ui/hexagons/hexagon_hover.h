#pragma once

class QgsMapCanvas;

namespace midtone {

/// From now on the hexagon under the mouse is outlined, with its value and count in a tooltip.
/// A second call does nothing.
void highlightHexagons(QgsMapCanvas& canvas);

}  // namespace midtone
