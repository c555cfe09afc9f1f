#pragma once

#include <string_view>

#include "engine/color/color_table.h"

namespace midtone {

/// Reads the gradient of an SVG file such as cpt-city's, a ramp of a QGIS style, or the color map
/// of a QGIS raster style. Of several, it takes the one with this name. Throws BadData.
[[nodiscard]] ColorTable xmlColors(std::string_view text, std::string_view name);

}  // namespace midtone
