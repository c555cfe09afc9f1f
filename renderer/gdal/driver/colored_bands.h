#pragma once

#include <exception>
#include <functional>
#include <memory>
#include <optional>
#include <vector>

#include "engine/coloring/image_painter.h"
#include "renderer/gdal/band.h"

namespace midtone {

enum class PixelLayout { Paletted, Rgba };

/// Bands, and their coloring, which may be fitted only when it is first needed.
class ColoredBands {
  public:
    using Fit = std::function<std::shared_ptr<const Coloring>()>;

    /// The layout is RGBA wherever the coloring needs that.
    ColoredBands(std::vector<Band> bands, const Coloring& coloring, PixelLayout layout);
    /// The fit must go by this recipe.
    ColoredBands(std::vector<Band> bands, const Recipe& recipe, Fit fit, PixelLayout layout);

    [[nodiscard]] const std::vector<Band>& bands() const noexcept { return mBands; }
    [[nodiscard]] GDALDataset& source() const { return *mBands.front().cells->GetDataset(); }
    [[nodiscard]] bool isShaded() const noexcept { return mIsShaded; }
    /// Gives the number of bands of the result: one with a palette, or four.
    [[nodiscard]] int depth() const noexcept { return mLayout == PixelLayout::Rgba ? 4 : 1; }
    /// Tells whether missing cells are transparent.
    [[nodiscard]] bool hidesMissing() const noexcept { return mHidesMissing; }

    /// These fit it if need be. Each call throws whatever the one fit threw.
    [[nodiscard]] const Coloring& coloring();
    [[nodiscard]] const ImagePainter& painter();

    /// Writes depth() bytes for each cell of the window, in rows that lie `stride` cells apart.
    /// Once there is a painter, any thread may call it.
    void paint(std::span<const CellBlock> blocks, const CellWindow& window, Zoom zoom,
               std::uint8_t* pixels, std::size_t stride);

  private:
    std::vector<Band> mBands;
    Fit mFit;
    PixelLayout mLayout;
    bool mIsShaded;
    bool mHidesMissing;
    std::shared_ptr<const Coloring> mColoring;
    std::exception_ptr mFailure;
    std::optional<ImagePainter> mPainter;
};

}  // namespace midtone
