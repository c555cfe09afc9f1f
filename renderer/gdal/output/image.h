#pragma once

#include <filesystem>
#include <string>

#include "engine/base/progress.h"
#include "engine/scale/scale.h"
#include "renderer/gdal/band_reader.h"
#include "renderer/gdal/driver/colored_bands.h"
#include "renderer/gdal/output/creation_options.h"

namespace midtone {

enum class ImageKind { GeoTiff, Cog, Png };

struct ImageFormat {
    ImageKind kind;
    CreationOptions options{};
};

/// Finds the format that `word` names (gtiff, cog or png), or without one the file's extension.
/// Throws BadOption.
[[nodiscard]] ImageFormat imageFormatFor(const std::filesystem::path& file, const std::string& word,
                                         const CreationOptions& options = {});

/// Throws BadData for a raster with a side that is too long. Call it before the fit.
void checkSizeToPaint(GDALDataset& raster);

/// Writes the colored bands. Throws BadOption or BadData.
void writeImage(const std::vector<Band>& bands, const Coloring& coloring, PixelLayout layout,
                const ImageFormat& format, const std::filesystem::path& file,
                const Progress& progress, int threads = kAllCores);

}  // namespace midtone
