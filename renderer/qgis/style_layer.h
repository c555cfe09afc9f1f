#pragma once

#include <memory>
#include <string>
#include <vector>

#include "engine/options.h"
#include "engine/scale.h"

class QgsMapLayer;

namespace midtone {

struct Styled {
    std::shared_ptr<const Scale> scale;
    std::vector<std::string> warnings;
};

/// Fits a raster or vector layer and gives it the matching renderer.
/// Throws BadOption or BadData, and then leaves the layer as it was.
Styled styleLayer(QgsMapLayer& layer, Options options);

}  // namespace midtone
