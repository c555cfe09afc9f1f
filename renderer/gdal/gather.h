#pragma once

#include <gdal_priv.h>

#include "engine/base/progress.h"
#include "engine/options/options.h"
#include "engine/survey/gathered.h"
#include "renderer/gdal/band_reader.h"

namespace midtone {

/// Reads every cell or feature that the options choose, with any weight that the recipe asks for.
/// Throws BadOption or BadData.
[[nodiscard]] Gathered gather(GDALDataset& dataset, const Options& options,
                              const Progress& progress, int threads = kAllCores);

/// Does the same for bands that the caller has chosen, which are all that the recipe names.
[[nodiscard]] Gathered gather(const std::vector<Band>& bands, const Options& options,
                              const Progress& progress, int threads = kAllCores);

}  // namespace midtone
