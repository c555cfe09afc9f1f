#pragma once

#include <memory>

class QgsFeatureRenderer;
class QgsVectorLayer;

namespace midtone {

// Point cluster, Point displacement, Inverted polygons and Merged features draw with a renderer
// that they hold.

/// Finds the renderer that is held, however deep, or else gives the one given, which may be null.
[[nodiscard]] const QgsFeatureRenderer* innermostOf(const QgsFeatureRenderer* renderer);

/// Gives the layer a renderer in place of its innermost one. Those around that stay.
void replaceInnermost(QgsVectorLayer& layer, std::unique_ptr<QgsFeatureRenderer> renderer);

}  // namespace midtone
