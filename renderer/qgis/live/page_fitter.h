#pragma once

#include "renderer/qgis/draw/page_fit.h"

namespace midtone {

/// Prepares the fit of a style to what a layout's map shows of the layer, which is that of the
/// scope `view` with this map's extent. The last fits are kept, for the legend and the next
/// drawing.
[[nodiscard]] PageFit pageFitOf(const QgsMapLayer& layer, const LayerStyle& own,
                                const LayoutMap& map);

}  // namespace midtone
