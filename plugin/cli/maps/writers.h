#pragma once

#include <string>

#include "plugin/cli/maps/sheet.h"

namespace midtone {

// These draw a map with its legend, and give the file's bytes. The legend's heading is the scale's
// `title`.

/// Throws BadData if the picture cannot be made.
[[nodiscard]] std::string pngOf(const MapPicture& map, const Legend& legend);

/// Takes only a map of shapes. Its texts stay texts.
[[nodiscard]] std::string svgOf(const MapPicture& map, const Legend& legend);

}  // namespace midtone
