#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "renderer/gdal/band.h"

namespace midtone {

/// Reads windows of a band, with their mask. Each block lasts until the next is read.
class CellBuffer {
  public:
    /// Throws BadData.
    [[nodiscard]] CellBlock read(const Band& band, const CellWindow& window);

    /// Reads a window of the band's picture of this size: from its overview, or without one that
    /// can be trusted, from the nearest cells. Throws BadData.
    [[nodiscard]] CellBlock read(const Band& band, const CellWindow& window, int columns, int rows);

  private:
    [[nodiscard]] CellBlock readNearest(const Band& band, const CellWindow& window, int columns,
                                        int rows);

    std::vector<std::byte> mCells;
    std::vector<std::uint8_t> mMask;
};

}  // namespace midtone
