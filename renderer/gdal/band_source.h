#pragma once

#include <memory>

#include "engine/gather/raster_source.h"
#include "engine/options/options.h"
#include "renderer/gdal/band.h"

namespace midtone {

/// Lets the engine read a whole band, with any weight that the recipe asks for. Throws BadOption or
/// BadData.
[[nodiscard]] std::unique_ptr<RasterSource> bandSource(const Band& band, const Options& options,
                                                       int threads);

}  // namespace midtone
