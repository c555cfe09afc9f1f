#pragma once

#include <bit>
#include <functional>
#include <optional>
#include <span>
#include <vector>

#include "engine/cells/cell_window.h"
#include "engine/cells/painter.h"
#include "engine/coloring/coloring.h"
#include "engine/light/light.h"

namespace midtone {

/// How a host's image holds a pixel. By default that is red, green, blue and alpha, a byte each.
struct PixelFormat {
    /// It must give each channel bits of its own.
    std::function<std::uint32_t(Color)> pixelOf = [](Color color) {
        return std::bit_cast<std::uint32_t>(color);
    };
    /// The pixel of missing cells, in place of the scale's color for them.
    std::optional<std::uint32_t> missing{};
};

/// Turns cells into pixels, for every host and by any combination. Immutable, so threads can share
/// one.
class ImagePainter {
  public:
    /// Takes the format of each input. Only the light on whole windows needs the ground.
    ImagePainter(const Coloring& coloring, const std::vector<CellFormat>& formats,
                 Ground ground = {}, const PixelFormat& pixelFormat = {});

    /// Where the results for some cells go. Either may be null.
    struct Target {
        /// The first input's index, or with channels kMissingIndex only where all have that.
        std::uint8_t* indexes = nullptr;
        /// Four bytes a cell, in any alignment. They may lie on cells that are at least as wide.
        void* pixels = nullptr;

        /// Gives the target of the cells that follow so many.
        [[nodiscard]] Target after(std::size_t cells) const noexcept;
    };

    /// Paints some cells that lie side by side, from the same place on in a block for each input.
    /// The pixels of a lit map take those cells' levels of light.
    void paintCells(std::span<const CellBlock> blocks, std::size_t first, std::size_t count,
                    Target target, const std::uint8_t* levels = nullptr) const noexcept;

    /// Gives how many cells around a window its blocks must have, as far as the raster reaches.
    [[nodiscard]] int margin() const noexcept { return mLight ? 1 : 0; }

    /// Paints each cell of the window. The rows of the target lie `stride` cells apart.
    void paint(std::span<const CellBlock> blocks, const CellWindow& window, Zoom zoom,
               Target target, std::size_t stride) const;

  private:
    struct Input {
        Painter painter;
        std::size_t cellSize;
    };

    void index(std::size_t input, const CellBlock& block, std::size_t first, std::size_t count,
               std::uint8_t* indexes) const noexcept;
    /// Takes the indexes of each input, and then any levels of light.
    void lookUp(const std::array<const std::uint8_t*, 3>& rows, std::size_t count,
                std::byte* pixels) const noexcept;

    std::vector<Input> mInputs;
    std::optional<Light> mLight;
    HeightReader mHeights;
    /// One table of pixels by one index or by a pair, or one for each channel.
    std::vector<std::vector<std::uint32_t>> mTables;
    std::uint32_t mMissing;
};

}  // namespace midtone
