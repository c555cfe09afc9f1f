#pragma once

#include <memory>

#include "engine/options.h"
#include "engine/scale.h"

class QgsMapLayer;

namespace midtone {

/// Fits a raster or vector layer and gives it the matching renderer.
/// Throws BadOption or BadData, and then leaves the layer as it was.
std::shared_ptr<const Scale> styleLayer(QgsMapLayer& layer, const Options& options);

}  // namespace midtone
