#pragma once

#include <qgsrasterblock.h>
#include <qgsrastertransparency.h>

#include <array>
#include <span>

#include "renderer/qgis/draw/block_light.h"

namespace midtone {

/// What lets the map below show through a block.
struct BlockOpacity {
    double ofLayer;
    /// It may be null, and so may the alpha band.
    const QgsRasterTransparency* rules;
    const QgsRasterBlock* cells;
    const QgsRasterBlock* alpha;
};

/// Turns the palette indexes of a block's cells into its pixels, on any thread.
class BlockColors {
  public:
    /// The light and the blocks must outlive it.
    BlockColors(std::span<const Color> palette, QRgb missing, const LitPixels& lit,
                const BlockOpacity& opacity);

    /// The indexes are those of the cells from `first` on.
    void lookUp(std::size_t first, std::span<const std::uint8_t> indexes, QRgb* pixels) const;

  private:
    [[nodiscard]] QRgb colorAt(std::size_t cell, std::uint8_t index) const;

    const LitPixels* mLit;
    BlockOpacity mOpacity;
    double mWithoutRule;
    bool mHasRules;
    bool mVariesByCell;
    std::array<QRgb, 256> mColors{};
};

}  // namespace midtone
