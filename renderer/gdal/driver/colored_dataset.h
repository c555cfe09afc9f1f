#pragma once

#include <memory>

#include "renderer/gdal/driver/colored_bands.h"

namespace midtone {

/// Whether a paletted band names its classes. Most formats would need a sidecar for that.
enum class Labels { Kept, LeftOut };

/// Makes a read-only dataset of the colored cells, with the source's georeferencing and overviews.
/// The source must outlive it, unless it is handed over as `owned`.
[[nodiscard]] GDALDatasetUniquePtr coloredDataset(std::shared_ptr<ColoredBands> colored,
                                                  Labels labels,
                                                  GDALDatasetUniquePtr owned = nullptr);

void addPalette(GDALColorTable& table, const Scale& scale);

}  // namespace midtone
