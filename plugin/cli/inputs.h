#pragma once

#include "engine/base/progress.h"
#include "engine/formats/summary.h"
#include "plugin/cli/call.h"
#include "renderer/gdal/dataset.h"

// DistributionLoader a call's inputs, none of which may be its output. Both throw BadOption or
// BadData.

namespace midtone {

[[nodiscard]] GDALDatasetUniquePtr openInput(const std::string& name, const Call& call,
                                             Content content = Content::Any);

/// Of all the inputs: rasters, vector files, summaries, and lists of them as @FILE.
[[nodiscard]] Summary summarizeInputs(const Call& call);

}  // namespace midtone
