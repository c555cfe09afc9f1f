#pragma once

#include <filesystem>
#include <string>

#include "engine/scale/scale.h"
#include "renderer/gdal/band.h"

namespace midtone {

enum class PixelLayout { Paletted, Rgba };

/// Writes the XML of a VRT that colors the band. It names its source relative to `folder` if the
/// source lies in or below it, and otherwise by its full path.
[[nodiscard]] std::string vrtText(const Band& band, const Scale& scale, PixelLayout layout,
                                  const std::filesystem::path& folder = {});

}  // namespace midtone
