#pragma once

#include <functional>
#include <vector>

#include "engine/distribution/slopes.h"
#include "engine/light/ground.h"

namespace midtone {

struct HeightSource {
    /// Reads the heights of a window of a raster's own cells, as HeightReader gives them.
    std::function<std::vector<double>(const CellWindow&)> read;
    /// Is told which windows will be read next. It may be empty.
    std::function<void(const std::vector<CellWindow>&)> expect{};
};

/// Measures the slopes in a part of a raster. Of a large one it reads patches that are spread
/// evenly, and more only while they have too few slopes. Every host reads the same patches.
[[nodiscard]] Slopes measureSlopes(const CellWindow& part, const Ground& ground,
                                   const HeightSource& source, std::size_t threads = 1);

/// Guesses the slopes from the one patch in the middle, for a first picture.
[[nodiscard]] Slopes estimateSlopes(const CellWindow& part, const Ground& ground,
                                    const HeightSource& source, std::size_t threads = 1);

}  // namespace midtone
