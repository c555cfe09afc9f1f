#pragma once

#include "renderer/qgis/live/values_to_fit.h"

namespace midtone {

/// Makes a source of the values to fit. Those of layers that share a scale are cached, and read
/// again only where they may have changed.
[[nodiscard]] std::unique_ptr<LayerSource> sourceToFit(const LayerValues& own);

/// Makes one source that reads the values of all the parts. Its thumbnail shows only the first.
[[nodiscard]] std::unique_ptr<LayerSource> sourceOf(const std::vector<LayerValues>& parts);

}  // namespace midtone
