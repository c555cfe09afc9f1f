#include "renderer/qgis/draw/raster_renderer.h"

#include <qgscolorrampshader.h>
#include <qgslayertreelayer.h>
#include <qgslayertreemodellegendnode.h>
#include <qgsrastertransparency.h>

#include <QScopeGuard>
#include <array>
#include <future>
#include <utility>

#include "engine/export/steps.h"
#include "engine/legend/rows.h"
#include "renderer/qgis/draw/block_painter.h"
#include "renderer/qgis/draw/damaged_style.h"
#include "renderer/qgis/draw/drawing_threads.h"
#include "renderer/qgis/draw/legend_nodes.h"
#include "renderer/qgis/draw/pixels.h"
#include "renderer/qgis/draw/saved_sld.h"
#include "renderer/qgis/draw/stock_shader.h"
#include "renderer/qgis/qt_values.h"
#include "renderer/qgis/values/value_titles.h"

namespace midtone {
namespace {

constexpr auto kPixelFormat = QImage::Format_ARGB32_Premultiplied;

/// Fresh memory costs more than painting, so another thread gets it while narrow cells are read.
std::future<QImage> freshImage(QSize size, int cellBytes) {
    const std::size_t pixels = CellWindow{0, 0, size.width(), size.height()}.cellCount();
    if (std::cmp_greater_equal(cellBytes, sizeof(QRgb)) || threadsToDraw(pixels) == 1) {
        return {};
    }
    return std::async([size] {
        QImage image(size, kPixelFormat);
        image.fill(0);
        return image;
    });
}

/// In the cells' own memory where they have room.
QImage imageFor(const std::shared_ptr<QgsRasterBlock>& cells, std::future<QImage> fresh) {
    using Holder = std::shared_ptr<QgsRasterBlock>;
    if (std::cmp_less(cells->dataTypeSize(), sizeof(QRgb))) {
        const QSize size(cells->width(), cells->height());
        QImage image = fresh.valid() ? fresh.get() : QImage();
        return image.size() == size ? std::move(image) : QImage(size, kPixelFormat);
    }
    return {reinterpret_cast<uchar*>(cells->bits()),
            cells->width(),
            cells->height(),
            kPixelFormat,
            [](void* holder) { delete static_cast<Holder*>(holder); },
            new Holder(cells)};
}

}  // namespace

RasterRenderer::RasterRenderer(QgsRasterInterface* input, int band, Style style)
    : QgsSingleBandPseudoColorRenderer(input, band), StyledRenderer(std::move(style)) {
    setShader(stockCopy().release());
    if (mStyle.scale) {
        setClassificationMin(mStyle.scale->table().breaks.front());
        setClassificationMax(mStyle.scale->table().breaks.back());
    }
}

QgsRasterRenderer* RasterRenderer::create(const QDomElement& element, QgsRasterInterface* input) {
    auto style = readStyle(element);
    if (!style || style->options.recipe.composite) {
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
    copy->mLight = mLight;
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
    CellFormat format = formatBy(bandFormat);
    // Transparency hides the cells next to no-data, but only a class can color them.
    if (const CellFormat stored = formatBy(storedFormat);
        missingColor() && !nearNoDataXml(stored).empty() && stored.type == format.type) {
        format.noData = stored.noData;
    }
    return stockShader(*mStyle.scale, format);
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
        if (mStyle.scale) {
            mendRasterSld(parent, *mStyle.scale, formatBy(storedFormat));
        }
    });
    return QgsSingleBandPseudoColorRenderer::toSld(document, parent, context);
}

void RasterRenderer::writeXml(QDomDocument& document, QDomElement& parent) const {
    // The stock copy depends on the cell type, which may have changed with the layer's source.
    QgsSingleBandPseudoColorRenderer stock(nullptr, compat::bandOf(*this), stockCopy().release());
    stock.copyCommonProperties(this, false);
    if (const auto missing = missingColor()) {
        stock.setNodataColor(fadedColor(*missing, mOpacity));
    }
    // The stock legend's bar runs between these, which are stored numbers.
    stock.setClassificationMin(mStyle.scale ? stock.shader()->minimumValue() : classificationMin());
    stock.setClassificationMax(mStyle.scale ? stock.shader()->maximumValue() : classificationMax());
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
    auto image = std::make_unique<QgsRasterBlock>();
    if (mInput == nullptr || !mStyle.scale) {
        return image.release();
    }
    try {
        auto fresh = freshImage({width, height}, mInput->dataTypeSize(compat::bandOf(*this)));
        const ValueOptions values = mStyle.drawnValues();
        const RasterCells cells =
            readCells(*mInput, compat::bandOf(*this), values, extent, {width, height}, feedback);
        const std::unique_ptr<QgsRasterBlock> alpha(
            mAlphaBand > 0 ? mInput->block(mAlphaBand, extent, width, height, feedback) : nullptr);
        const LitPixels lit = cells.block && mStyle.scale->table().recipe.isShaded()
                                  ? mLight->lightOf(*mStyle.scale, *mInput, compat::bandOf(*this),
                                                    values, extent, {width, height}, feedback)
                                  : LitPixels();
        if (cells.block && (mAlphaBand <= 0 || (alpha && !alpha->isEmpty())) &&
            (!lit.light || !lit.levels.empty())) {
            if (QImage pixels = imageFor(cells.block, std::move(fresh)); !pixels.isNull()) {
                colorIn(cells, lit, alpha.get(), reinterpret_cast<QRgb*>(pixels.bits()));
                image->setImage(&pixels);
            }
        }
    } catch (const std::exception& error) {
        if (feedback != nullptr) {
            feedback->appendError(qtText(error.what()));
        }
    }
    return image.release();
}

const Painter& RasterRenderer::painterFor(const CellFormat& format) {
    if (!mPainter || format != mPainterFormat) {
        mPainter.emplace(*mStyle.scale, format);
        mPainterFormat = format;
    }
    return *mPainter;
}

void RasterRenderer::colorIn(const RasterCells& cells, const LitPixels& lit,
                             const QgsRasterBlock* alpha, QRgb* pixels) {
    const auto missing = missingColor();
    const BlockColors colors(
        mStyle.scale->palette(),
        missing ? qPremultiply(fadedColor(*missing, mOpacity).rgba()) : renderColorForNodataPixel(),
        lit, {mOpacity, rasterTransparency(), cells.block.get(), alpha});
    const Painter& painter = painterFor(cells.format);
    const auto& mask = cells.mask;
    const std::size_t total = cells.count();
    constexpr std::size_t kCellsAPart = 1 << 14;
    const auto colorPart = [&](std::size_t part, std::size_t /*thread*/) {
        const std::size_t first = part * kCellsAPart;
        const std::size_t count = std::min(kCellsAPart, total - first);
        std::array<std::uint8_t, kCellsAPart> indexes;  // NOLINT(*-member-init)
        painter.paint(cells.block->bits(first), count, indexes.data());
        if (!mask.empty()) {
            applyMask(&mask[first], count, indexes.data());
        }
        colors.lookUp(first, std::span(indexes).first(count), pixels + first);
    };
    // The pixels of wider cells lie on other cells, which must have had their turn.
    const bool isOfWideCells = std::cmp_greater(cells.block->dataTypeSize(), sizeof(QRgb));
    inParallel((total + kCellsAPart - 1) / kCellsAPart, isOfWideCells ? 1 : threadsToDraw(total),
               colorPart, nullptr, ignoreProgress);
}

QList<QPair<QString, QColor>> RasterRenderer::legendSymbologyItems() const {
    QList<QPair<QString, QColor>> items;
    if (const auto& scale = mStyle.scale) {
        for (const LegendRow& row : legendRows(*scale)) {
            items.append({legendText(row.label), qtColor(row.color)});
        }
    }
    return items;
}

QList<QgsLayerTreeModelLegendNode*> RasterRenderer::createLegendNodes(QgsLayerTreeLayer* node) {
    QList<QgsLayerTreeModelLegendNode*> nodes;
    const int band = compat::bandOf(*this);
    const auto* const layer = qobject_cast<const QgsRasterLayer*>(node->layer());
    // QGIS changes the band only in the copy that it draws with, so no one number would stay true.
    const bool steps = layer != nullptr && stepsThroughBands(*layer, band);
    if (mStyle.hasDataTitle || mStyle.options.recipe.title) {
        ValueOptions values = mStyle.options.values;
        values.band = steps ? BandChoice() : values.band;
        nodes << createTitleNodes(
            mStyle.titleOr(layer != nullptr ? titleOfBand(*layer, band, values) : ""), node);
    } else if (const QString name = displayBandName(band); !name.isEmpty() && !steps) {
        nodes << new QgsSimpleLegendNode(node, name);
    }
    if (hasBarLegend(mStyle)) {
        nodes << createBarNode({mStyle}, node);
    } else {
        for (const auto& [label, color] : legendSymbologyItems()) {
            nodes << createSwatchNode(color, label, node);
        }
    }
    for (const QString& note : legendNotes(mStyle, hasBarLegend(mStyle))) {
        nodes << new QgsSimpleLegendNode(node, note);
    }
    return nodes;
}

}  // namespace midtone
