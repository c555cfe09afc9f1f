#pragma once

class QgsMapCanvas;

namespace midtone {

/// Makes the canvas outline the hexagon under the mouse, with its value and count in a tooltip.
/// A second call does nothing.
void highlightHexagons(QgsMapCanvas& canvas);

}  // namespace midtone
