#pragma once

#include <gdal_priv.h>

#include "engine/distribution.h"
#include "engine/options.h"
#include "engine/progress.h"

namespace midtone {

/// Reads every selected cell or feature, with any weight that the recipe asks for.
/// Throws BadOption or BadData.
[[nodiscard]] Distribution gather(GDALDataset& dataset, const Options& options,
                                  const Progress& progress);

}  // namespace midtone
