#pragma once

#include <filesystem>
#include <string>

#include "engine/base/progress.h"
#include "engine/scale/scale.h"
#include "renderer/gdal/band_reader.h"
#include "renderer/gdal/vrt/vrt.h"

namespace midtone {

enum class ImageFormat { GeoTiff, Cog, Png };

/// Finds the format that `word` names (gtiff, cog or png), or without one the file's ending.
/// Throws BadOption.
[[nodiscard]] ImageFormat imageFormatFor(const std::filesystem::path& file,
                                         const std::string& word);

/// Writes the colored band. The pixel function must be registered. Throws BadOption or BadData.
void writeImage(const Band& band, const Scale& scale, PixelLayout layout, ImageFormat format,
                const std::filesystem::path& file, const Progress& progress,
                int threads = kAllCores);

}  // namespace midtone
