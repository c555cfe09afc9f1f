#include "renderer/qgis/raster_renderer.h"

#include <qgscolorrampshader.h>
#include <qgslayertreemodellegendnode.h>
#include <qgsrastertransparency.h>

#include <array>
#include <utility>

#include "engine/legend/rows.h"
#include "renderer/qgis/block_format.h"
#include "renderer/qgis/legend_nodes.h"
#include "renderer/qgis/qt_values.h"
#include "renderer/qgis/stock_shader.h"

namespace midtone {
namespace {

// Both round down, as the stock renderer does, so that the stock copy's pixels are the same.
QRgb premultiplied(Color color) {
    const auto part = [&](int channel) {
        return static_cast<int>(channel * (color.alpha / 255.0));
    };
    return qRgba(part(color.red), part(color.green), part(color.blue), color.alpha);
}

QRgb faded(QRgb pixel, double opacity) {
    const auto part = [opacity](int channel) { return static_cast<int>(opacity * channel); };
    return qRgba(part(qRed(pixel)), part(qGreen(pixel)), part(qBlue(pixel)), part(qAlpha(pixel)));
}

bool isReadable(const std::unique_ptr<QgsRasterBlock>& block) {
    return block && !block->isEmpty();
}

}  // namespace

RasterRenderer::RasterRenderer(QgsRasterInterface* input, int band, Style style)
    : QgsSingleBandPseudoColorRenderer(input, band), mStyle(std::move(style)) {
    setShader(stockCopy().release());
    if (mStyle.scale) {
        setClassificationMin(mStyle.scale->table().breaks.front());
        setClassificationMax(mStyle.scale->table().breaks.back());
    }
}

QgsRasterRenderer* RasterRenderer::create(const QDomElement& element, QgsRasterInterface* input) {
    auto style = readStyle(element);
    if (!style) {
        return QgsSingleBandPseudoColorRenderer::create(element, input);
    }
    auto renderer = std::make_unique<RasterRenderer>(input, element.attribute("band").toInt(),
                                                     std::move(*style));
    renderer->readXml(soundCopyOf(element).documentElement());
    // That color was the stock copy's. It should not outlast this style.
    if (renderer->missingColor()) {
        renderer->setNodataColor({});
    }
    return renderer.release();
}

RasterRenderer* RasterRenderer::clone() const {
    auto copy = std::make_unique<RasterRenderer>(nullptr, band(), mStyle);
    copy->copyCommonProperties(this);
    return copy.release();
}

std::optional<QColor> RasterRenderer::missingColor() const {
    const auto missing = mStyle.scale ? mStyle.scale->table().missing : std::nullopt;
    return missing ? std::optional(qtColor(*missing)) : std::nullopt;
}

std::unique_ptr<QgsRasterShader> RasterRenderer::stockCopy() const {
    if (!mStyle.scale) {
        auto empty = std::make_unique<QgsRasterShader>();
        empty->setRasterShaderFunction(new QgsColorRampShader());
        return empty;
    }
    if (mInput != nullptr) {
        try {
            return stockShader(*mStyle.scale,
                               bandFormat(*mInput, band(), mStyle.options.selection));
        } catch (const std::exception&) {
            // A layer whose source is gone, or lacks this band, still keeps its style.
        }
    }
    return stockShader(*mStyle.scale, {});
}

void RasterRenderer::writeXml(QDomDocument& document, QDomElement& parent) const {
    // The stock copy depends on the cell type, which may have changed with the layer's source.
    QgsSingleBandPseudoColorRenderer stock(nullptr, band(), stockCopy().release());
    stock.copyCommonProperties(this, false);
    if (const auto missing = missingColor()) {
        stock.setNodataColor(*missing);
    }
    stock.setClassificationMin(classificationMin());
    stock.setClassificationMax(classificationMax());
    stock.writeXml(document, parent);
    QDomElement element = parent.lastChildElement();
    restoreDigits(*stock.shader(), element);
    writeStyle(mStyle, element);
}

QgsRasterBlock* RasterRenderer::block(int /*bandNo*/, const QgsRectangle& extent, int width,
                                      int height, QgsRasterBlockFeedback* feedback) {
    auto image = std::make_unique<QgsRasterBlock>();
    if (mInput == nullptr || !mStyle.scale) {
        return image.release();
    }
    try {
        // QGIS itself does not check the band before reading it.
        std::ignore = bandFormat(*mInput, band(), {});
        const auto read = [&](int number) {
            return std::unique_ptr<QgsRasterBlock>(
                mInput->block(number, extent, width, height, feedback));
        };
        const auto cells = read(band());
        const auto alpha = mAlphaBand > 0 ? read(mAlphaBand) : nullptr;
        if (isReadable(cells) && (mAlphaBand <= 0 || isReadable(alpha))) {
            const auto indexes = indexesOf(*cells);
            if (image->reset(Qgis::DataType::ARGB32_Premultiplied, width, height)) {
                colorIn(indexes, *cells, alpha.get(), image->colorData());
            }
        }
    } catch (const std::exception& error) {
        if (feedback != nullptr) {
            feedback->appendError(qtText(error.what()));
        }
    }
    return image.release();
}

std::vector<std::uint8_t> RasterRenderer::indexesOf(QgsRasterBlock& cells) {
    const CellFormat format =
        blockFormat(cells, bandFormat(*mInput, band(), mStyle.options.selection));
    if (!mPainter || format != mPainterFormat) {
        mPainter.emplace(*mStyle.scale, format);
        mPainterFormat = format;
    }
    std::vector<std::uint8_t> indexes(cellCount(cells));
    mPainter->paint(cells.bits(), indexes.size(), indexes.data());
    if (const auto mask = blockMask(cells); !mask.empty()) {
        applyMask(mask.data(), indexes.size(), indexes.data());
    }
    return indexes;
}

void RasterRenderer::colorIn(const std::vector<std::uint8_t>& indexes, const QgsRasterBlock& cells,
                             const QgsRasterBlock* alpha, QRgb* pixels) const {
    const QgsRasterTransparency* const rules = mRasterTransparency;
    const auto wholeOpacity = static_cast<int>(mOpacity * 255);
    const double layerOpacity = rules != nullptr ? wholeOpacity / 255.0 : mOpacity;
    const bool hasRules = rules != nullptr && !rules->isEmpty();
    const bool variesByCell = hasRules || alpha != nullptr;

    std::array<QRgb, 256> colors{};
    for (std::size_t i = 0; i < colors.size(); ++i) {
        colors[i] =
            faded(premultiplied(mStyle.scale->palette()[i]), variesByCell ? 1 : layerOpacity);
    }
    const auto missing = missingColor();
    colors[kMissingIndex] = missing ? qPremultiply(missing->rgba()) : renderColorForNodataPixel();
    std::transform(indexes.begin(), indexes.end(), pixels, [&](auto i) { return colors[i]; });

    for (std::size_t i = 0; variesByCell && i < indexes.size(); ++i) {
        if (indexes[i] != kMissingIndex) {
            const double opacity =
                hasRules ? rules->alphaValue(cells.value(i), wholeOpacity) / 255.0 : layerOpacity;
            pixels[i] =
                faded(pixels[i], opacity * (alpha != nullptr ? alpha->value(i) / 255.0 : 1));
        }
    }
}

QList<QPair<QString, QColor>> RasterRenderer::legendSymbologyItems() const {
    QList<QPair<QString, QColor>> items;
    if (const auto& scale = mStyle.scale) {
        for (const LegendRow& row : legendRows(*scale)) {
            items.append({qtText(row.label), qtColor(row.color)});
        }
    }
    return items;
}

QList<QgsLayerTreeModelLegendNode*> RasterRenderer::createLegendNodes(QgsLayerTreeLayer* node) {
    QList<QgsLayerTreeModelLegendNode*> nodes;
    if (const QString name = displayBandName(band()); !name.isEmpty()) {
        nodes << new QgsSimpleLegendNode(node, name);
    }
    if (hasBarLegend(mStyle)) {
        nodes << createBarNode(mStyle, node);
    } else {
        // NOLINTNEXTLINE(bugprone-parent-virtual-call): pseudocolor's own would list all 255 steps
        nodes << QgsRasterRenderer::createLegendNodes(node);
    }
    for (const QString& note : legendNotes(mStyle, hasBarLegend(mStyle))) {
        nodes << new QgsSimpleLegendNode(node, note);
    }
    return nodes;
}

}  // namespace midtone
