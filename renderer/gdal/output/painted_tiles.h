#pragma once

#include "engine/base/progress.h"
#include "engine/scale/scale.h"
#include "renderer/gdal/band.h"

namespace midtone {

/// Paints the band into an image of its size with square tiles, and one band or four. The tiles are
/// written in the same order on any number of threads. Throws BadData.
void paintTiles(const Band& band, const Scale& scale, GDALDataset& image, int threads,
                const Progress& progress);

}  // namespace midtone
