#include "renderer/qgis/draw/multiband_renderer.h"

#include <qgscontrastenhancement.h>
#include <qgsrastertransparency.h>

#include <utility>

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
    const Recipe& recipe = style.scale ? style.scale->table().recipe : style.options.recipe;
    return recipe.composite.value().at(channel);
}

Style withSuitedScale(Style style) {
    if (style.scale && style.scale->table().recipe.composite.has_value() !=
                           style.options.recipe.composite.has_value()) {
        style.scale.reset();
        style.fittedTo.clear();
    }
    return style;
}

QgsContrastEnhancement* stockStretchOf(const Style& style, std::size_t channel) {
    const std::vector<double> breaks = channelScale(*style.scale, channel).table().breaks;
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

CompositeRenderer::CompositeRenderer(QgsRasterInterface* input, Style style)
    : QgsMultiBandColorRenderer(input, 1, 1, 1), StyledRenderer(withSuitedScale(std::move(style))) {
    setRedBand(bandOfChannel(mStyle, 0));
    setGreenBand(bandOfChannel(mStyle, 1));
    setBlueBand(bandOfChannel(mStyle, 2));
    if (mStyle.scale) {
        setRedContrastEnhancement(stockStretchOf(mStyle, 0));
        setGreenContrastEnhancement(stockStretchOf(mStyle, 1));
        setBlueContrastEnhancement(stockStretchOf(mStyle, 2));
    }
}

QgsRasterRenderer* CompositeRenderer::create(const QDomElement& element,
                                             QgsRasterInterface* input) {
    auto style = readStyle(element);
    if (!style || !style->options.recipe.composite) {
        return carryingStyleOf(element, QgsMultiBandColorRenderer::create(element, input));
    }
    auto renderer = std::make_unique<CompositeRenderer>(input, std::move(*style));
    const QDomDocument copy = detachedCopyOf(element);
    showNearNoData(copy.documentElement());
    renderer->readXml(copy.documentElement());
    // That color was the stock copy's. It should not outlast this style.
    if (missingColorOf(renderer->mStyle.options.recipe, {})) {
        renderer->setNodataColor({});
    }
    return renderer.release();
}

CompositeRenderer* CompositeRenderer::clone() const {
    auto copy = std::make_unique<CompositeRenderer>(nullptr, mStyle);
    copy->copyCommonProperties(this);
    return copy.release();
}

void CompositeRenderer::writeXml(QDomDocument& document, QDomElement& parent) const {
    // NOLINTNEXTLINE(bugprone-parent-virtual-call): the copy is to be a stock one
    const std::unique_ptr<QgsMultiBandColorRenderer> stock(QgsMultiBandColorRenderer::clone());
    if (const auto missing = missingColorOf(mStyle.options.recipe, {})) {
        stock->setNodataColor(fadedColor(qtColor(*missing), mOpacity));
    }
    stock->writeXml(document, parent);
    QDomElement element = parent.lastChildElement();
    hideInAllBands(element, mStyle.drawnValues().nodata.value_or(std::vector<double>()));

    writeStyle(mStyle, element);
}

QgsRasterBlock* CompositeRenderer::block(int /*bandNo*/, const QgsRectangle& extent, int width,
                                         int height, QgsRasterBlockFeedback* feedback) {
    auto image = std::make_unique<QgsRasterBlock>();
    try {
        if (const QImage pixels = mInput != nullptr && mStyle.scale
                                      ? imageOf(extent, {width, height}, feedback)
                                      : QImage();
            !pixels.isNull()) {
            image->setImage(&pixels);
        }
    } catch (const std::exception& error) {
        if (feedback != nullptr) {
            feedback->appendError(qtText(error.what()));
        }
    }
    return image.release();
}

QImage CompositeRenderer::imageOf(const QgsRectangle& extent, QSize size,
                                  QgsRasterBlockFeedback* feedback) {
    std::array<RasterCells, 3> cells;
    std::vector<CellBlock> blocks;
    std::vector<CellFormat> formats;
    for (std::size_t i = 0; i < cells.size(); ++i) {
        cells[i] = readCells(*mInput, bandOfChannel(mStyle, i), mStyle.drawnValues(), extent, size,
                             feedback);
        if (!cells[i].block) {
            return {};
        }
        blocks.push_back(cells[i].at({}));
        formats.push_back(cells[i].format);
    }
    const std::unique_ptr<QgsRasterBlock> alpha(
        mAlphaBand > 0 ? mInput->block(mAlphaBand, extent, size.width(), size.height(), feedback)
                       : nullptr);
    QImage image(size, QImage::Format_ARGB32_Premultiplied);
    if (image.isNull() || (mAlphaBand > 0 && (!alpha || alpha->isEmpty()))) {
        return {};
    }
    if (!mPainter || formats != mPainterFormats) {
        mPainter.emplace(*mStyle.scale, formats);
        mPainterFormats = formats;
    }

    const QgsRasterTransparency* const rules = rasterTransparency();
    const bool hasRules = rules != nullptr && !rules->isEmpty();
    const auto opacityAt = [&](std::size_t i) {
        return (hasRules
                    ? compat::opacityOf(*rules, cells[0].block->value(i), cells[1].block->value(i),
                                        cells[2].block->value(i), mOpacity)
                    : mOpacity) *
               (alpha ? std::min(1.0, alpha->value(i) / 255) : 1);
    };
    const QRgb hidden = renderColorForNodataPixel();
    std::vector<Color> colors(static_cast<std::size_t>(size.width()));
    auto* const pixels = reinterpret_cast<QRgb*>(image.bits());
    std::size_t place = 0;
    for (int y = 0; y < size.height(); ++y) {
        mPainter->paint(blocks, {0, y, size.width(), 1}, {}, colors.data(), colors.size());
        for (const Color color : colors) {
            const double opacity = opacityAt(place);
            pixels[place++] = color.alpha == 0 ? hidden
                              : opacity == 1   ? premultiplied(color)
                                               : faded(premultiplied(color), opacity);
        }
    }
    return image;
}

QList<QgsLayerTreeModelLegendNode*> CompositeRenderer::createLegendNodes(QgsLayerTreeLayer* node) {
    LegendNodes nodes = createTitleNodes(mStyle.titleOr(""), node);
    for (const LegendRow& row :
         mStyle.scale ? legendRows(*mStyle.scale) : std::vector<LegendRow>()) {
        nodes << createSwatchNode(qtColor(row.color), legendText(row.label), node);
    }
    return nodes;
}

std::unique_ptr<QgsRasterRenderer> rasterRendererFor(QgsRasterInterface* input,
                                                     const LayerStyle& chosen) {
    if (chosen.style.options.recipe.composite) {
        return std::make_unique<CompositeRenderer>(input, chosen.style);
    }
    return std::make_unique<RasterRenderer>(input, chosen.value.toInt(),
                                            withSuitedScale(chosen.style));
}

}  // namespace midtone
