#pragma once

#include <vector>

#include "engine/light/ground.h"
#include "engine/values/cell_format.h"
#include "plugin/c/boundary.h"

namespace midtone {

/// Reads the `widths` (one, or one for each row) and the `height` of a cell, or the `heights` of
/// each row's. Without those, cells are squares of the usual size. Throws BadOption.
[[nodiscard]] Ground groundIn(const Json& layout, double usualSize);

/// Whole bands in the caller's memory, one after the other.
struct Grid {
    /// `layout` is JSON with the `format` of the cells, their `shape` as bands, rows and columns,
    /// and what groundIn reads. The mask may be null, and so may the scale to color by. Throws
    /// BadOption.
    Grid(const char* layout, const void* cells, const std::uint8_t* mask, double usualSize,
         const Scale* scale = nullptr);

    Cells stored;
    std::vector<CellBlock> blocks;
    Ground ground;
};

}  // namespace midtone
