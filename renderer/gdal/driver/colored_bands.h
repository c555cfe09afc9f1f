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

/// Bands, and the scale that colors them, which may be fitted only when it is first needed.
class Coloring {
  public:
    using Fit = std::function<std::shared_ptr<const Scale>()>;

    /// The layout is RGBA wherever the scale needs that.
    Coloring(std::vector<Band> bands, const Scale& scale, PixelLayout layout);
    /// The fit must go by this recipe.
    Coloring(std::vector<Band> bands, const Recipe& recipe, Fit fit, PixelLayout layout);

    [[nodiscard]] const std::vector<Band>& bands() const noexcept { return mBands; }
    [[nodiscard]] GDALDataset& source() const { return *mBands.front().cells->GetDataset(); }
    [[nodiscard]] bool isShaded() const noexcept { return mIsShaded; }
    /// Gives the number of bands of the result: one with a palette, or four.
    [[nodiscard]] int depth() const noexcept { return mLayout == PixelLayout::Rgba ? 4 : 1; }
    /// Tells whether missing cells are transparent.
    [[nodiscard]] bool hidesMissing() const noexcept { return mHidesMissing; }

    /// These fit the scale if need be. Each call throws whatever the one fit threw.
    [[nodiscard]] const Scale& scale();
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
    std::shared_ptr<const Scale> mScale;
    std::exception_ptr mFailure;
    std::optional<ImagePainter> mPainter;
};

}  // namespace midtone
