#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>

namespace midtone {

struct CellWindow {
    int x;
    int y;
    int width;
    int height;

    [[nodiscard]] std::size_t cellCount() const noexcept {
        return static_cast<std::size_t>(width) * static_cast<std::size_t>(height);
    }

    /// Gives the place of a cell among this window's, which are counted row by row.
    [[nodiscard]] std::size_t placeOf(int column, int row) const noexcept {
        return static_cast<std::size_t>(row - y) * static_cast<std::size_t>(width) +
               static_cast<std::size_t>(column - x);
    }

    /// Gives the window with a margin around it, as far as a raster of this size reaches.
    [[nodiscard]] CellWindow widened(int margin, int columns, int rows) const noexcept {
        const int left = std::max(0, x - margin);
        const int top = std::max(0, y - margin);
        return {left, top, std::min(columns - margin, x + width) + margin - left,
                std::min(rows - margin, y + height) + margin - top};
    }
};

/// The cells that a host has read of one band, row by row.
struct CellBlock {
    CellWindow window;
    const void* cells;
    /// It is 0 for each cell that is hidden other than by its value, and may be null.
    const std::uint8_t* mask = nullptr;
};

}  // namespace midtone
