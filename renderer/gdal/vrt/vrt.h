#pragma once

#include "engine/base/staged_output.h"
#include "renderer/gdal/driver/colored_bands.h"

namespace midtone {

/// Writes and commits a VRT that colors the bands: with the pixel function, or where that cannot
/// serve, through the driver. The pixel function's overviews go in a sidecar. Throws BadOption or
/// BadData.
void writeVrt(const std::vector<Band>& given, const Coloring& whole, PixelLayout layout,
              StagedOutput& output);

}  // namespace midtone
