#pragma once

#include <gdal_priv.h>

#include "engine/distribution.h"
#include "engine/selection.h"

namespace midtone {

/// Reads every selected cell or feature. Throws BadOption or BadData.
[[nodiscard]] Distribution gather(GDALDataset& dataset, const Selection& selection);

}  // namespace midtone
