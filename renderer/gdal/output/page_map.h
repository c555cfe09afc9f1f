#pragma once

#include <gdal_priv.h>

#include <string>

#include "engine/coloring/coloring.h"
#include "engine/compare/thumbnail.h"
#include "engine/scale/scale.h"
#include "renderer/gdal/band.h"

// The maps on the page that `midtone compare` writes, and a raster beside its legend.

namespace midtone {

/// Draws a small map of a raster's or a vector layer's values. It is empty for a table without
/// geometry. Throws BadOption or BadData.
[[nodiscard]] Thumbnail thumbnailOf(GDALDataset& dataset, const ValueOptions& options,
                                    const LeftOut& leftOut);

/// A picture's pixels, row by row from the top.
struct Picture {
    PictureSize size;
    std::vector<Color> pixels{};
};

/// Takes the nearest colored cell for each pixel of a map with this longer side. Throws BadData.
[[nodiscard]] Picture pictureOf(const std::vector<Band>& bands, const Coloring& coloring, int side);

/// Colors the map as a PNG, and gives that as a `data:` address. An empty map gives no text.
[[nodiscard]] std::string dataAddressOf(const Thumbnail& map, const Scale& scale);

}  // namespace midtone
