#include "renderer/gdal/driver/colored_bands.h"

#include <utility>

#include "engine/coloring/combination.h"
#include "renderer/gdal/true_shape.h"

namespace midtone {

ColoredBands::ColoredBands(std::vector<Band> bands, const Coloring& coloring, PixelLayout layout)
    : ColoredBands(withFillsOf(coloring.scale(), std::move(bands)), coloring.recipe(), nullptr,
                   layout) {
    mColoring = std::make_shared<const Coloring>(coloring);
    mHidesMissing = coloring.scale().palette()[kMissingIndex].alpha == 0;
}

ColoredBands::ColoredBands(std::vector<Band> bands, const Recipe& recipe, Fit fit,
                           PixelLayout layout)
    : mBands(std::move(bands)),
      mFit(std::move(fit)),
      mLayout(combinationOf(recipe).isPaletted ? layout : PixelLayout::Rgba),
      mIsShaded(combinationOf(recipe).isLit),
      mHidesMissing(recipe.missing.value_or(kTransparent).alpha == 0) {}

const Coloring& ColoredBands::coloring() {
    if (!mColoring && !mFailure) {
        try {
            mColoring = mFit();
            mBands = withFillsOf(mColoring->scale(), mBands);
        } catch (...) {
            mFailure = std::current_exception();
        }
    }
    if (mFailure) {
        std::rethrow_exception(mFailure);
    }
    return *mColoring;
}

const ImagePainter& ColoredBands::painter() {
    if (mPainter) {
        return *mPainter;
    }
    // First, since the fit may add to the formats.
    const Coloring& fitted = coloring();
    std::vector<CellFormat> formats;
    for (const Band& band : mBands) {
        formats.push_back(band.format);
    }
    return mPainter.emplace(fitted, formats, mIsShaded ? groundOf(source()) : Ground());
}

void ColoredBands::paint(std::span<const CellBlock> blocks, const CellWindow& window, Zoom zoom,
                         std::uint8_t* pixels, std::size_t stride) {
    using Target = ImagePainter::Target;
    painter().paint(
        blocks, window, zoom,
        mLayout == PixelLayout::Rgba ? Target{.pixels = pixels} : Target{.indexes = pixels},
        stride);
}

}  // namespace midtone
