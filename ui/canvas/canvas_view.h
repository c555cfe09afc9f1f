#pragma once

#include <optional>
#include <vector>

class QgsMapCanvas;
class QgsMapLayer;

namespace midtone {

/// Gives the canvas's view as the option `extent`, or nothing if the layer's CRS cannot express it.
[[nodiscard]] std::optional<std::vector<double>> viewOf(const QgsMapCanvas& canvas,
                                                        const QgsMapLayer& layer);

/// Makes the layers that follow the view follow this canvas. A second call does nothing.
void attachTo(QgsMapCanvas& canvas);

}  // namespace midtone
