#pragma once

#include <cstddef>
#include <cstdint>

// The loop that lights a row of cells, on the widest vectors that this CPU has.
namespace midtone {

/// A cell's light is one of 255 levels. With t as its slope toward the light over the typical one,
/// that is 127 + 127 t / (1 + |t|), rounded. This takes one division, and steps as finely as atan.
inline constexpr std::uint8_t kFlatLevel = 127;
/// Stands in for the level of a cell that has a neighbor without a finite height.
inline constexpr std::uint8_t kUnknownLevel = 255;

/// The loop reads and writes up to this many items past the end of each array.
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

/// Writes each cell's level. A cell whose own height is NaN is flat.
void hornLevels(const HornRows& rows, std::size_t count, std::uint8_t* levels) noexcept;

}  // namespace midtone
