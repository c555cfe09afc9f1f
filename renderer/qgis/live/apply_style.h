#pragma once

#include "engine/style/style.h"
#include "renderer/qgis/sources/layer_source.h"

class QgsMapLayer;

namespace midtone {

/// Works out which of a layer's values the options choose, beside any finished scale.
/// Throws BadOption or BadData.
[[nodiscard]] LayerValues valuesOf(QgsMapLayer& layer, const Options& options,
                                   const std::optional<Coloring>& finished = {});

/// Gives a layer a finished scale, or else fits one.
/// Throws BadOption or BadData, and then leaves the layer as it was.
Styled applyStyle(QgsMapLayer& layer, const Options& options,
                  const std::optional<Coloring>& finished = {},
                  const Progress& progress = ignoreProgress);

}  // namespace midtone
