#pragma once

#include <optional>
#include <vector>

class QgsMapCanvas;
class QgsMapLayer;

namespace midtone {

/// What the canvas shows, as the option `extent`. Nothing if that has no place in the layer's CRS.
[[nodiscard]] std::optional<std::vector<double>> viewOf(const QgsMapCanvas& canvas,
                                                        const QgsMapLayer& layer);

/// From now on, layers that follow the view follow this canvas. A second call does nothing.
void attachTo(QgsMapCanvas& canvas);

}  // namespace midtone
