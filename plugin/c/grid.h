#pragma once

#include <vector>

#include "engine/distribution/slopes.h"
#include "engine/gather/raster_source.h"
#include "engine/light/ground.h"
#include "engine/values/cell_format.h"
#include "plugin/c/boundary.h"

namespace midtone {

/// Whole bands in the caller's memory, one after the other.
struct Grid {
    /// `layout` is JSON with the `format` of the cells, their `shape` as bands, rows and columns,
    /// and any `widths` (one, or one for each row) and `height` of a cell. Without those, cells are
    /// squares of the usual size. The mask may be null, and so may the scale to color by. Throws
    /// BadOption.
    Grid(const char* layout, const void* cells, const std::uint8_t* mask, double usualSize,
         const Scale* scale = nullptr);

    /// Lets the engine read one of the bands. The weights may be null. The result refers to the
    /// grid.
    [[nodiscard]] std::unique_ptr<RasterSource> source(std::size_t band, const Origin& origin,
                                                       const double* weights) const;

    Cells stored;
    std::vector<CellBlock> blocks;
    Ground ground;
};

}  // namespace midtone
