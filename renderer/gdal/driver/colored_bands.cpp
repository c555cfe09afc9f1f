#include "renderer/gdal/driver/colored_bands.h"

#include <utility>

#include "renderer/gdal/true_shape.h"

namespace midtone {

Coloring::Coloring(std::vector<Band> bands, const Scale& scale, PixelLayout layout)
    : Coloring(withFillsOf(scale, std::move(bands)), scale.table().recipe, nullptr, layout) {
    mScale = std::make_shared<const Scale>(scale);
    mHidesMissing = scale.palette()[kMissingIndex].alpha == 0;
}

Coloring::Coloring(std::vector<Band> bands, const Recipe& recipe, Fit fit, PixelLayout layout)
    : mBands(std::move(bands)),
      mFit(std::move(fit)),
      mLayout(needsRgba(recipe) ? PixelLayout::Rgba : layout),
      mIsShaded(recipe.isShaded()),
      mHidesMissing(recipe.missing.value_or(kTransparent).alpha == 0) {}

const Scale& Coloring::scale() {
    if (!mScale && !mFailure) {
        try {
            mScale = mFit();
            mBands = withFillsOf(*mScale, mBands);
        } catch (...) {
            mFailure = std::current_exception();
        }
    }
    if (mFailure) {
        std::rethrow_exception(mFailure);
    }
    return *mScale;
}

const ImagePainter& Coloring::painter() {
    if (mPainter) {
        return *mPainter;
    }
    // First, since the fit may add to the formats.
    const Scale& fitted = scale();
    std::vector<CellFormat> formats;
    for (const Band& band : mBands) {
        formats.push_back(band.format);
    }
    return mPainter.emplace(fitted, formats, mIsShaded ? groundOf(source()) : Ground());
}

void Coloring::paint(std::span<const CellBlock> blocks, const CellWindow& window, Zoom zoom,
                     std::uint8_t* pixels, std::size_t stride) {
    static_assert(sizeof(Color) == 4 && alignof(Color) == 1);
    if (mLayout == PixelLayout::Rgba) {
        painter().paint(blocks, window, zoom, reinterpret_cast<Color*>(pixels), stride);
    } else {
        painter().index(blocks[0], window, pixels, stride);
    }
}

}  // namespace midtone
