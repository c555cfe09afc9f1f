#include "renderer/qgis/draw/multiband_renderer.h"

#include <qgscontrastenhancement.h>
#include <qgsrastertransparency.h>

#include <utility>

#include "engine/coloring/combination.h"
#include "engine/legend/rows.h"
#include "engine/recipe/defaults.h"
#include "renderer/qgis/draw/damaged_style.h"
#include "renderer/qgis/draw/legend_nodes.h"
#include "renderer/qgis/draw/pixels.h"
#include "renderer/qgis/draw/raster_renderer.h"
#include "renderer/qgis/draw/stock_shader.h"
#include "renderer/qgis/qt_values.h"

namespace midtone {
namespace {

/// A scale that waits for its refit goes on with the bands that it was fitted to.
int bandOfChannel(const Style& style, std::size_t channel) {
    const Recipe& recipe = style.coloring ? style.coloring->recipe() : style.options.recipe;
    return bandsNamedBy(recipe).value().at(channel);
}

/// A fit to another number of inputs cannot stand in while the style waits for its own.
Style withSuitedScale(Style style) {
    if (style.coloring && inputBands(style.coloring->recipe(), 1).size() !=
                              inputBands(style.options.recipe, 1).size()) {
        style.coloring.reset();
        style.fittedTo.clear();
    }
    return style;
}

QgsContrastEnhancement* stockStretchOf(const Style& style, std::size_t channel) {
    const std::vector<double>& breaks = style.coloring->scaleOfInput(channel).table().breaks;
    const double times = style.options.values.times.value_or(1);
    const auto [low, high] = std::minmax({breaks.front() / times, breaks.back() / times});
    auto stretch = std::make_unique<QgsContrastEnhancement>(Qgis::DataType::Float64);
    stretch->setMinimumValue(low, false);
    stretch->setMaximumValue(high, false);
    stretch->setContrastEnhancementAlgorithm(QgsContrastEnhancement::StretchToMinimumMaximum,
                                             false);
    return stretch.release();
}

}  // namespace

MultibandRenderer::MultibandRenderer(QgsRasterInterface* input, Style style)
    : QgsMultiBandColorRenderer(input, 1, 1, 1), StyledRenderer(withSuitedScale(std::move(style))) {
    setRedBand(bandOfChannel(mStyle, 0));
    setGreenBand(bandOfChannel(mStyle, 1));
    setBlueBand(bandOfChannel(mStyle, 2));
    if (mStyle.scale()) {
        setRedContrastEnhancement(stockStretchOf(mStyle, 0));
        setGreenContrastEnhancement(stockStretchOf(mStyle, 1));
        setBlueContrastEnhancement(stockStretchOf(mStyle, 2));
    }
}

QgsRasterRenderer* MultibandRenderer::create(const QDomElement& element,
                                             QgsRasterInterface* input) {
    auto style = readStyle(element);
    if (!style || hasRamp(style->options.recipe)) {
        return carryingStyleOf(element, QgsMultiBandColorRenderer::create(element, input));
    }
    auto renderer = std::make_unique<MultibandRenderer>(input, std::move(*style));
    const QDomDocument copy = detachedCopyOf(element);
    showNearNoData(copy.documentElement());
    renderer->readXml(copy.documentElement());
    // That color was the stock copy's. It should not outlast this style.
    if (missingColorOf(renderer->mStyle.options.recipe, {})) {
        renderer->setNodataColor({});
    }
    return renderer.release();
}

MultibandRenderer* MultibandRenderer::clone() const {
    auto copy = std::make_unique<MultibandRenderer>(nullptr, mStyle);
    copy->copyCommonProperties(this);
    copy->mPainter = mPainter;
    return copy.release();
}

void MultibandRenderer::writeXml(QDomDocument& document, QDomElement& parent) const {
    // NOLINTNEXTLINE(bugprone-parent-virtual-call): the copy is to be a stock one
    const std::unique_ptr<QgsMultiBandColorRenderer> stock(QgsMultiBandColorRenderer::clone());
    stock->setAlphaBand(trueAlphaBand(mInput, mAlphaBand));
    if (const auto missing = missingColorOf(mStyle.options.recipe, {})) {
        stock->setNodataColor(fadedColor(qtColor(*missing), mOpacity));
    }
    stock->writeXml(document, parent);
    QDomElement element = parent.lastChildElement();
    hideInAllBands(element, mStyle.drawnValues().nodata.value_or(std::vector<double>()));

    writeStyle(mStyle, element);
}

QgsRasterBlock* MultibandRenderer::block(int /*bandNo*/, const QgsRectangle& extent, int width,
                                         int height, QgsRasterBlockFeedback* feedback) {
    const QgsRasterTransparency* const rules = rasterTransparency();
    BlockLook look{mOpacity, {}, trueAlphaBand(mInput, mAlphaBand)};
    if (mStyle.coloring && mStyle.scale()->palette()[kMissingIndex].alpha == 0) {
        look.missing = renderColorForNodataPixel();
    }
    if (const bool hasRules = rules != nullptr && !rules->isEmpty();
        hasRules || look.alphaBand > 0) {
        look.opacityAt = [this, rules, hasRules](std::span<const RasterCells> cells,
                                                 const QgsRasterBlock* alpha, std::size_t cell) {
            const auto valueOf = [&](std::size_t input) { return cells[input].given->value(cell); };
            const double ofValues =
                hasRules ? compat::opacityOf(*rules, valueOf(0), valueOf(1), valueOf(2), mOpacity)
                         : mOpacity;
            return ofValues * (alpha != nullptr ? std::min(1.0, alpha->value(cell) / 255) : 1);
        };
    }
    return mPainter->block(mStyle, redBand(), mInput, look, extent, {width, height}, feedback);
}

QList<QgsLayerTreeModelLegendNode*> MultibandRenderer::createLegendNodes(QgsLayerTreeLayer* node) {
    return createRasterNodes({value(), mStyle}, mStyle.titleOr(""), node);
}

std::unique_ptr<QgsRasterRenderer> rasterRendererFor(QgsRasterInterface* input,
                                                     const LayerStyle& chosen) {
    if (!hasRamp(chosen.style.options.recipe)) {
        return std::make_unique<MultibandRenderer>(input, chosen.style);
    }
    return std::make_unique<RasterRenderer>(input, chosen.value.number(),
                                            withSuitedScale(chosen.style));
}

}  // namespace midtone
