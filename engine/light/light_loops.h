#pragma once

#include <cstddef>
#include <cstdint>
#include <span>

#include "engine/values/cell_format.h"

// The loops that light a row of cells, on the widest vectors that this CPU has.
namespace midtone {

/// A cell's light is one of 255 levels. With t as its slope toward the light over the typical one,
/// that is 127 + 127 t / (1 + |t|), rounded. This takes one division, and steps as finely as atan.
inline constexpr std::uint8_t kFlatLevel = 127;

/// Writes each cell's height, or NaN if its key is among the missing.
void heightsOfCells(const CellFormat& format, std::span<const KeyRange> missing, const void* cells,
                    std::size_t count, double* heights);

/// A number that changes evenly along a row. At the raster's column `from`, it is `first`.
struct Incline {
    double from;
    double first;
    double moreByColumn;
};

/// Writes the incline's number for some cells of a smaller picture, each of which spans `zoom`
/// columns.
void numbersAlong(Incline incline, double zoom, int firstCell, int count, double* numbers) noexcept;

/// hornLevels and numbersAlong read and write up to this many items past the end of each array.
inline constexpr std::size_t kHornPadding = 64;

struct HornRows {
    /// Three rows of heights, each of which starts one cell left of the first to light.
    const double* above;
    const double* own;
    const double* below;
    /// What the rises to the next column and to the next row add to t.
    const double* byColumn;
    const double* byRow;
};

/// Writes each cell's level, by riseOf where a neighbor has no finite height. A cell whose own
/// height is NaN is flat.
void hornLevels(const HornRows& rows, std::size_t count, std::uint8_t* levels) noexcept;

}  // namespace midtone
