#pragma once

#include <optional>
#include <span>
#include <vector>

#include "engine/cells/painter.h"
#include "engine/light/light.h"

namespace midtone {

/// Tells whether the scale's pixels are more than a palette holds: it is shaded, or a composite's.
[[nodiscard]] inline bool needsRgba(const Recipe& recipe) {
    return recipe.isShaded() || recipe.composite;
}

/// Turns windows of a raster into pixels by any scale: plain, shaded or a composite's.
/// Immutable, so threads can share one.
class ImagePainter {
  public:
    /// Takes one format, or those of a composite's three bands. Only shading needs the ground.
    ImagePainter(const Scale& scale, const std::vector<CellFormat>& formats, Ground ground = {});

    /// Gives how many cells around a window its blocks must have, as far as the raster reaches.
    [[nodiscard]] int margin() const noexcept { return mLight ? 1 : 0; }

    /// Writes the index of each cell of the window. The rows of the result lie `stride` apart.
    void index(const CellBlock& block, const CellWindow& window, std::uint8_t* indexes,
               std::size_t stride) const;

    /// Writes the color of each cell of the window, from a block for each format.
    void paint(std::span<const CellBlock> blocks, const CellWindow& window, Zoom zoom,
               Color* pixels, std::size_t stride) const;

  private:
    struct Band {
        Painter painter;
        std::size_t cellSize;
        /// In a composite, how bright each index is.
        std::array<std::uint8_t, 256> levels{};

        void indexRow(const CellBlock& block, const CellWindow& window, int row,
                      std::uint8_t* indexes) const;
    };

    void compose(std::span<const CellBlock> blocks, const CellWindow& window, Color* pixels,
                 std::size_t stride) const;

    std::vector<Band> mBands;
    std::array<Color, 256> mPalette;
    HeightReader mHeights;
    std::optional<Light> mLight;
};

}  // namespace midtone
