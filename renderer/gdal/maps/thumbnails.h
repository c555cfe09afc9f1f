#pragma once

#include <gdal_priv.h>

#include <string>

#include "engine/compare/thumbnail.h"
#include "engine/scale/scale.h"

// The maps on the page that `midtone compare` writes.
namespace midtone {

/// Draws a small map of a raster's or a vector layer's values. It is empty for a table without
/// geometry. Throws BadOption or BadData.
[[nodiscard]] Thumbnail thumbnailOf(GDALDataset& dataset, const ValueOptions& options,
                                    const LeftOut& leftOut);

/// Colors the map as a PNG, and gives that as a `data:` address. An empty map gives no text.
[[nodiscard]] std::string dataAddressOf(const Thumbnail& map, const Scale& scale);

}  // namespace midtone
