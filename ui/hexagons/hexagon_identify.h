#pragma once

class QgsMapCanvas;

namespace midtone {

/// Makes a click of the Identify tool on a heatmap give the hexagon and its points, in place of all
/// the points near the mouse. Call it once.
void identifyHexagons(QgsMapCanvas& canvas);

}  // namespace midtone
