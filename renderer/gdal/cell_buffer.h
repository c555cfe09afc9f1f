#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "renderer/gdal/band.h"

namespace midtone {

/// Tells whether the band's blocks are read from its file sooner than copied through GDAL's cache.
[[nodiscard]] bool gainsNothingFromCache(const Band& band);

/// Reads windows of a band, with their mask. Each block lasts until the next is read.
class CellBuffer {
  public:
    /// Throws BadData.
    [[nodiscard]] CellBlock read(const Band& band, const CellWindow& window);

    /// Does the same, but passes by GDAL's cache if the window is a column of whole blocks.
    [[nodiscard]] CellBlock readOnce(const Band& band, const CellWindow& window);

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
