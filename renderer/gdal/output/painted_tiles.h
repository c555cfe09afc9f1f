#pragma once

#include "engine/base/progress.h"
#include "renderer/gdal/driver/colored_bands.h"

namespace midtone {

/// Paints the bands into an image of their size with square tiles, and one band or four. The tiles
/// are written in the same order on any number of threads. Throws BadData.
void paintTiles(ColoredBands& colored, GDALDataset& image, int threads, const Progress& progress);

}  // namespace midtone
