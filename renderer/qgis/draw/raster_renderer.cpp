#include "renderer/qgis/draw/raster_renderer.h"

#include <qgscolorrampshader.h>
#include <qgslayertreelayer.h>
#include <qgslayertreemodellegendnode.h>
#include <qgsrastertransparency.h>

#include <QScopeGuard>
#include <array>
#include <utility>

#include "engine/coloring/combination.h"
#include "engine/export/steps.h"
#include "engine/legend/rows.h"
#include "renderer/qgis/draw/damaged_style.h"
#include "renderer/qgis/draw/legend_nodes.h"
#include "renderer/qgis/draw/pixels.h"
#include "renderer/qgis/draw/saved_sld.h"
#include "renderer/qgis/draw/stock_shader.h"
#include "renderer/qgis/qt_values.h"
#include "renderer/qgis/values/value_titles.h"

namespace midtone {

RasterRenderer::RasterRenderer(QgsRasterInterface* input, int band, Style style)
    : QgsSingleBandPseudoColorRenderer(input, band), StyledRenderer(std::move(style)) {
    setShader(stockCopy().release());
    if (mStyle.scale()) {
        setClassificationMin(mStyle.scale()->table().breaks.front());
        setClassificationMax(mStyle.scale()->table().breaks.back());
    }
}

QgsRasterRenderer* RasterRenderer::create(const QDomElement& element, QgsRasterInterface* input) {
    auto style = readStyle(element);
    if (!style || !hasRamp(style->options.recipe)) {
        return carryingStyleOf(element, QgsSingleBandPseudoColorRenderer::create(element, input));
    }
    auto renderer = std::make_unique<RasterRenderer>(input, element.attribute("band").toInt(),
                                                     std::move(*style));
    const QDomDocument copy = detachedCopyOf(element);
    showNearNoData(copy.documentElement());
    renderer->readXml(copy.documentElement());
    // That color was the stock copy's. It should not outlast this style.
    if (renderer->missingColor()) {
        renderer->setNodataColor({});
    }
    return renderer.release();
}

RasterRenderer* RasterRenderer::clone() const {
    auto copy = std::make_unique<RasterRenderer>(nullptr, compat::bandOf(*this), mStyle);
    copy->copyCommonProperties(this);
    copy->mPainter = mPainter;
    return copy.release();
}

std::optional<QColor> RasterRenderer::missingColor() const {
    const auto missing = mStyle.scale() ? mStyle.scale()->table().missing : std::nullopt;
    return missing ? std::optional(qtColor(*missing)) : std::nullopt;
}

std::unique_ptr<QgsRasterShader> RasterRenderer::stockCopy() const {
    if (!mStyle.coloring) {
        auto empty = std::make_unique<QgsRasterShader>();
        empty->setRasterShaderFunction(new QgsColorRampShader());
        return empty;
    }
    CellFormat format = formatBy(bandFormat);
    // Transparency hides the cells next to no-data, but only a class can color them.
    if (const CellFormat stored = formatBy(storedFormat);
        missingColor() && !nearNoDataXml(stored).empty() && stored.type == format.type) {
        format.noData = stored.noData;
    }
    return stockShader(*mStyle.scale(), format);
}

CellFormat RasterRenderer::formatBy(CellFormat (*find)(const QgsRasterInterface&, int,
                                                       const ValueOptions&)) const {
    try {
        CellFormat format = mInput != nullptr
                                ? find(*mInput, compat::bandOf(*this), mStyle.drawnValues())
                                : CellFormat();
        std::ignore = CellDecoder(format);
        return format;
    } catch (const std::exception&) {
        // A layer whose source is gone, or lacks this band, still keeps its style.
        return {};
    }
}

compat::SldResult RasterRenderer::toSld(QDomDocument& document, QDomElement& parent,
                                        compat::SldContext context) const {
    const auto mend = qScopeGuard([&] {
        if (mStyle.scale()) {
            mendRasterSld(parent, *mStyle.scale(), formatBy(storedFormat));
        }
    });
    return QgsSingleBandPseudoColorRenderer::toSld(document, parent, context);
}

void RasterRenderer::writeXml(QDomDocument& document, QDomElement& parent) const {
    // The stock copy depends on the cell type, which may have changed with the layer's source.
    QgsSingleBandPseudoColorRenderer stock(nullptr, compat::bandOf(*this), stockCopy().release());
    stock.copyCommonProperties(this, false);
    stock.setAlphaBand(trueAlphaBand(mInput, mAlphaBand));
    if (const auto missing = missingColor()) {
        stock.setNodataColor(fadedColor(*missing, mOpacity));
    }
    // The stock legend's bar runs between these, which are stored numbers.
    stock.setClassificationMin(mStyle.scale() ? stock.shader()->minimumValue()
                                              : classificationMin());
    stock.setClassificationMax(mStyle.scale() ? stock.shader()->maximumValue()
                                              : classificationMax());
    stock.writeXml(document, parent);
    QDomElement element = parent.lastChildElement();
    restoreDigits(*stock.shader(), element);
    if (!missingColor()) {
        hideNearNoData(element, formatBy(storedFormat));
    }
    writeStyle(mStyle, element);
}

QgsRasterBlock* RasterRenderer::block(int /*bandNo*/, const QgsRectangle& extent, int width,
                                      int height, QgsRasterBlockFeedback* feedback) {
    const QgsRasterTransparency* const rules = rasterTransparency();
    const auto missing = missingColor();
    // Even without a rule, the stock renderer may round the opacity.
    BlockLook look{
        rules != nullptr ? compat::opacityOf({}, 0, mOpacity) : mOpacity,
        missing ? qPremultiply(fadedColor(*missing, mOpacity).rgba()) : renderColorForNodataPixel(),
        trueAlphaBand(mInput, mAlphaBand)};
    if (const bool hasRules = rules != nullptr && !rules->isEmpty();
        hasRules || look.alphaBand > 0) {
        look.opacityAt = [this, rules, hasRules, withoutRule = look.opacity](
                             std::span<const RasterCells> cells, const QgsRasterBlock* alpha,
                             std::size_t cell) {
            const double ofValue =
                hasRules ? compat::opacityOf(*rules, cells[0].given->value(cell), mOpacity)
                         : withoutRule;
            return ofValue * (alpha != nullptr ? alpha->value(cell) / 255.0 : 1);
        };
    }
    return mPainter->block(mStyle, compat::bandOf(*this), mInput, look, extent, {width, height},
                           feedback);
}

QList<QPair<QString, QColor>> RasterRenderer::legendSymbologyItems() const {
    QList<QPair<QString, QColor>> items;
    if (mStyle.coloring) {
        for (const LegendRow& row : legendOf(*mStyle.coloring).rows) {
            items.append({legendText(row.label), qtColor(row.color)});
        }
    }
    return items;
}

QList<QgsLayerTreeModelLegendNode*> RasterRenderer::createLegendNodes(QgsLayerTreeLayer* node) {
    // Portable mode labels the first row itself, and its date would outlast the band.
    if (const QVariant heading = node->customProperty("midtone/heading");
        heading.isValid() && heading == node->customProperty("legend/label-0")) {
        node->removeCustomProperty("midtone/heading");
        node->removeCustomProperty("legend/label-0");
    }
    QList<QgsLayerTreeModelLegendNode*> nodes;
    const int band = compat::bandOf(*this);
    const auto* const layer = qobject_cast<const QgsRasterLayer*>(node->layer());
    // QGIS changes the band only in the copy that it draws with, so no one number would stay true.
    const bool steps = layer != nullptr && stepsThroughBands(*layer, band);
    std::string title;
    if (mStyle.hasDataTitle || mStyle.options.recipe.title) {
        title = mStyle.titleOr(layer != nullptr ? titleOfBand(*layer, band, mStyle.options.values)
                                                : "");
    } else if (const QString name = displayBandName(band); !name.isEmpty() && !steps) {
        nodes << new QgsSimpleLegendNode(node, name);
    }
    nodes << createRasterNodes({value(), mStyle}, title, node);
    for (const QString& note : legendNotes(mStyle)) {
        nodes << new QgsSimpleLegendNode(node, note);
    }
    return nodes;
}

}  // namespace midtone
