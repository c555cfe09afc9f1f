#pragma once

#include <array>
#include <cstddef>
#include <vector>

#include "engine/cells/cell_window.h"
#include "engine/values/cell_format.h"

namespace midtone {

/// Turns cells into the heights that slopes are taken of, which are NaN where a cell is missing.
/// A packed cell has the same height whether or not its host has unpacked it.
class HeightReader {
  public:
    explicit HeightReader(const CellFormat& format);

    /// Writes the heights of some of the block's cells, which lie side by side.
    void read(const CellBlock& block, std::size_t first, std::size_t count, double* heights) const;

    [[nodiscard]] std::vector<double> read(const CellBlock& block) const;

  private:
    CellFormat mFormat;
    std::vector<KeyRange> mMissing;
};

/// The heights of a cell and its eight neighbors, row by row.
using Neighborhood = std::array<std::array<double, 3>, 3>;

/// How much the ground rises from one column, and from one row, to the next.
struct Rise {
    double byColumn = 0;
    double byRow = 0;
};

/// Applies Horn's rule to the heights that are finite. Where a row or column has only two that lie
/// side by side it takes their difference, so a plane keeps its slope up to its very edge.
[[nodiscard]] Rise riseOf(const Neighborhood& heights) noexcept;

}  // namespace midtone
