#pragma once

class QgsMapCanvas;

namespace midtone {

/// Keeps a canvas from reusing the image of a layer that changed while it was being drawn.
///
/// QGIS caches a drawing that ends between a request to repaint and the next drawing, and then
/// shows it as the new one. A background fit often ends at just that moment.
void dropOutdatedImages(QgsMapCanvas& canvas);

}  // namespace midtone
