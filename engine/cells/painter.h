#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <variant>
#include <vector>

#include "engine/cells/simd_loops.h"
#include "engine/scale/scale.h"
#include "engine/values/cell_format.h"

namespace midtone {

/// Turns cells into indexes of a scale's palette. Immutable, so threads can share one.
///
/// A missing cell gets kMissingIndex, and any other `scale.indexOf(decoder.valueOf(cell))`.
class Painter {
  public:
    Painter(const Scale& scale, const CellFormat& format);

    /// Writes the index of each cell. The cells are of the format's type, side by side.
    void paint(const void* cells, std::size_t count, std::uint8_t* indexes) const noexcept;

  private:
    /// For 8- and 16-bit cells: the index of every bit pattern.
    using LookupTable = std::vector<std::uint8_t>;

    std::variant<LookupTable, BucketTable<std::int32_t>, BucketTable<std::int64_t>> mTable;
    /// With a period: the slow way, for the rare cell that lies over a turn below 0 or above that.
    std::function<std::uint8_t(const void*, std::size_t)> mIndexOfCell;
};

/// Gives kMissingIndex to the cells whose mask is 0.
void applyMask(const std::uint8_t* mask, std::size_t count, std::uint8_t* indexes) noexcept;

}  // namespace midtone
