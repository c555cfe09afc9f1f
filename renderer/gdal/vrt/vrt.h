#pragma once

#include <filesystem>
#include <string>

#include "renderer/gdal/driver/coloring.h"

namespace midtone {

/// Writes the XML of a VRT that colors the bands: with the pixel function, or where that cannot
/// serve, through the driver. It names its source relative to `folder` if the
/// source lies in or below it, and otherwise by its full path.
[[nodiscard]] std::string vrtText(const std::vector<Band>& bands, const Scale& scale,
                                  PixelLayout layout, const std::filesystem::path& folder = {});

}  // namespace midtone
