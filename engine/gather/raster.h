#pragma once

#include <functional>
#include <memory>

#include "engine/distribution/variables.h"
#include "engine/gather/raster_source.h"
#include "engine/recipe/recipe.h"

namespace midtone {

/// Makes the source of one of the bands, by its place among them.
using SourceMaker = std::function<std::unique_ptr<RasterSource>(std::size_t)>;

/// Reads some bands one by one, with all that a fit by the recipe needs to know of them. Their
/// values are merged, and those of bands that the recipe names also stay apart. Throws BadData.
[[nodiscard]] Variables gatherBands(std::size_t count, const SourceMaker& sourceOf,
                                    const Recipe& recipe, const Progress& progress);

/// Measures a band's slopes, without the fill values that its values show. Throws BadData.
[[nodiscard]] Slopes slopesOf(RasterSource& source, const Distribution& values,
                              const Progress& progress);

}  // namespace midtone
