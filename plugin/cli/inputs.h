#pragma once

#include "engine/base/progress.h"
#include "engine/formats/summary.h"
#include "plugin/cli/call.h"
#include "renderer/gdal/dataset.h"

// These read a call's inputs, none of which may be its output. Both throw BadOption or BadData.

namespace midtone {

[[nodiscard]] GDALDatasetUniquePtr openInput(const std::string& name, const Call& call,
                                             Content content = Content::Any);

/// Makes one summary of all the inputs: rasters, vector files, summaries, and @FILE lists of them.
[[nodiscard]] Summary summarizeInputs(const Call& call);

}  // namespace midtone
