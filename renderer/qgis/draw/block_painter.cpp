#include "renderer/qgis/draw/block_painter.h"

#include "engine/base/unrolled.h"
#include "renderer/qgis/compat.h"
#include "renderer/qgis/draw/pixels.h"

namespace midtone {

BlockColors::BlockColors(std::span<const Color> palette, QRgb missing, const LitPixels& lit,
                         const BlockOpacity& opacity)
    : mLit(&lit),
      mOpacity(opacity),
      // Even without a rule, the stock renderer may round the opacity.
      mWithoutRule(opacity.rules != nullptr ? compat::opacityOf({}, 0, opacity.ofLayer)
                                            : opacity.ofLayer),
      mHasRules(opacity.rules != nullptr && !opacity.rules->isEmpty()),
      mVariesByCell(mHasRules || opacity.alpha != nullptr || (lit.light && mWithoutRule != 1)) {
    for (std::size_t i = 0; i < mColors.size(); ++i) {
        mColors[i] = faded(premultiplied(palette[i]), mVariesByCell ? 1 : mWithoutRule);
    }
    mColors[kMissingIndex] = missing;
}

QRgb BlockColors::colorAt(std::size_t cell, std::uint8_t index) const {
    const auto& [ofLayer, rules, cells, alpha] = mOpacity;
    const double ofValue =
        mHasRules ? compat::opacityOf(*rules, cells->value(cell), ofLayer) : mWithoutRule;
    const double opacity = ofValue * (alpha != nullptr ? alpha->value(cell) / 255.0 : 1);
    const QRgb color = mLit->light ? mLit->light->pixels[Light::placeOf(index, mLit->levels[cell])]
                                   : mColors[index];
    return opacity == 1 ? color : faded(color, opacity);
}

void BlockColors::lookUp(std::size_t first, std::span<const std::uint8_t> indexes,
                         QRgb* pixels) const {
    const QRgb* const missing = &mColors[kMissingIndex];
    if (mVariesByCell) {
        for (std::size_t i = 0; i < indexes.size(); ++i) {
            pixels[i] = indexes[i] == kMissingIndex ? *missing : colorAt(first + i, indexes[i]);
        }
    } else if (mLit->light) {
        unrolled(indexes.size(), [=, levels = &mLit->levels[first],
                                  table = mLit->light->pixels.data()](std::size_t i) {
            pixels[i] =
                *(indexes[i] == kMissingIndex ? missing
                                              : &table[Light::placeOf(indexes[i], levels[i])]);
        });
    } else {
        unrolled(indexes.size(),
                 [=, table = mColors.data()](std::size_t i) { pixels[i] = table[indexes[i]]; });
    }
}

}  // namespace midtone
