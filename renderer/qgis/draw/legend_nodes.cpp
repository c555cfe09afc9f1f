#include "renderer/qgis/draw/legend_nodes.h"

#include <qgslayertreelayer.h>
#include <qgslayertreemodel.h>
#include <qgslayertreemodellegendnode.h>
#include <qgslegendsettings.h>
#include <qgsrendercontext.h>

#include <QApplication>
#include <QBuffer>
#include <QJsonObject>
#include <QPainter>
#include <QPalette>
#include <QPointer>
#include <QScopedValueRollback>
#include <QWidget>

#include "engine/coloring/combination.h"
#include "renderer/qgis/compat.h"
#include "renderer/qgis/draw/legend_picture.h"
#include "renderer/qgis/draw/page_fit.h"
#include "renderer/qgis/qt_values.h"

namespace midtone {
namespace {

using ItemMetrics = QgsLayerTreeModelLegendNode::ItemMetrics;

// QGIS's themes are style sheets, which reach its windows' palettes but not the application's.
QColor themeInk() {
    for (const QWidget* const window : QApplication::topLevelWidgets()) {
        if (window->inherits("QMainWindow")) {
            return window->palette().color(QPalette::WindowText);
        }
    }
    return QApplication::palette().color(QPalette::WindowText);
}

/// A wide symbol would push the other layers' labels aside, so the rest counts as its label.
ItemMetrics metricsOf(QSizeF size, const QgsLegendSettings& settings) {
    const double symbolWidth = std::min(size.width(), settings.symbolSize().width());
    return {{symbolWidth, size.height()}, {size.width() - symbolWidth, size.height()}};
}

/// The engine's whole legend as one picture.
class BarNode : public QgsLayerTreeModelLegendNode {
  public:
    BarNode(const Style& style, QgsLayerTreeLayer* parent, std::string heading = {})
        : QgsLayerTreeModelLegendNode(parent),
          mLegend(legendOf(*style.coloring, style.options.legend)),
          mHeading(std::move(heading)) {}

    QVariant data(int role) const override {
        switch (role) {
            case Qt::DecorationRole:
                return picture();
            case Qt::SizeHintRole:
                return picture().size() / picture().devicePixelRatio();
            case compat::kRuleKeyRole:
                return kBarLegendKey;
            case compat::kNodeTypeRole:
                return ImageLegend;
            default:
                return {};
        }
    }

    ItemMetrics draw(const QgsLegendSettings& settings, compat::LegendContext given) override {
        const ItemContext* const context = compat::pointerTo(given);
        const double unit = unitOf(settings);
        const LegendDrawing drawing = layOutIn(settings);
        // Without its margins, it lines up with the swatches of other layers.
        const QSizeF size = QSizeF(drawing.width - 2 * kLegendMargin, drawing.height) * unit;
        if (context != nullptr && context->painter != nullptr) {
            LegendLook look{compat::labelFont(settings), compat::labelColor(settings)};
            const double stroke = settings.rasterStrokeWidth() / unit;
            look.frame =
                QPen(settings.rasterStrokeColor(), stroke > 0 ? stroke : kLegendStrokeWidth,
                     settings.drawRasterStroke() ? Qt::SolidLine : Qt::NoPen);
            const bool isAtRight = settings.symbolAlignment() == Qt::AlignRight;
            QPainter& painter = *context->painter;
            const QgsScopedQPainterState restoring(&painter);
            painter.translate(isAtRight ? context->columnRight - size.width() : context->columnLeft,
                              context->top);
            painter.scale(unit, unit);
            painter.translate(-kLegendMargin, 0);
            paintLegend(drawing, painter, look);
        }
        return metricsOf(size, settings);
    }

    QJsonObject exportSymbolToJson(const QgsLegendSettings& /*settings*/,
                                   const QgsRenderContext& /*context*/) const override {
        QBuffer png;
        picture().save(&png, "PNG");
        return {{"icon", QString::fromLatin1(png.data().toBase64())}};
    }

    /// Gives the millimeters from a layout's column to the colors.
    [[nodiscard]] double indentIn(const QgsLegendSettings& settings) const {
        return (layOutIn(settings).indent - kLegendMargin) * unitOf(settings);
    }

  private:
    [[nodiscard]] static double unitOf(const QgsLegendSettings& settings) {
        return settings.pixelFontSize(compat::labelFont(settings).pointSizeF());
    }

    [[nodiscard]] bool isHorizontal() const {
        return mLegend.options.orientation == Orientation::Horizontal;
    }

    /// The bar has the size of its own patch, or else is as thick as the legend's swatches.
    [[nodiscard]] LegendDrawing layOutIn(const QgsLegendSettings& settings) const {
        const bool isAcross = isHorizontal() || (mLegend.isWheel() && userPatchSize().width() > 0);
        const auto lying = [&](QSizeF size) {
            return (isAcross ? size : size.transposed()) / unitOf(settings);
        };
        const QSizeF own = lying(userPatchSize());
        return layOutLegend(
            mLegend, textWidthIn(compat::labelFont(settings)),
            {std::max(0.0, own.width()),
             own.height() > 0 ? own.height() : lying(settings.symbolSize()).height()});
    }

    [[nodiscard]] const QPixmap& picture() const {
        if (mPicture.isNull()) {
            const LegendLook look{QGuiApplication::font(), themeInk()};
            const TextWidth widthOf = textWidthIn(look.font);
            const double length = mLegend.isWheel() ? 7 : 11;
            const LegendDrawing drawing =
                withTitle(layOutLegend(mLegend, widthOf, {isHorizontal() ? kWidestTitle : length}),
                          mHeading, widthOf, kWidestTitle);
            const double density = qGuiApp->devicePixelRatio();
            mPicture = QPixmap::fromImage(
                imageOfLegend(drawing, look, QFontInfo(look.font).pixelSize() * density));
            mPicture.setDevicePixelRatio(density);
        }
        return mPicture;
    }

    Legend mLegend;
    std::string mHeading;
    mutable QPixmap mPicture;
};

/// A row of text. In a layout it has the font of a layer's name, and lines up with the colors.
class TitleNode : public QgsSimpleLegendNode {
  public:
    TitleNode(QgsLayerTreeLayer* parent, const std::string& title, const BarNode* bar)
        : QgsSimpleLegendNode(parent, legendText(title), QIcon(), nullptr, kBarLegendKey),
          mBar(bar) {}

    ItemMetrics draw(const QgsLegendSettings& settings, compat::LegendContext given) override {
        QgsLegendSettings flush = settings;
        flush.setStyle(compat::kSymbolLabel, settings.style(compat::kSubgroup));
        flush.rstyle(compat::kSymbolLabel).setMargin(0);
        flush.rstyle(compat::kSymbol).setMargin(0);
        flush.setSymbolSize({0, 0});
        ItemContext* const context = compat::pointerTo(given);
        if (context == nullptr) {
            return QgsSimpleLegendNode::draw(flush, given);
        }
        const double indent =
            mBar && settings.symbolAlignment() != Qt::AlignRight ? mBar->indentIn(settings) : 0;
        const QScopedValueRollback moved(context->maxSiblingSymbolWidth, indent);
        const QScopedValueRollback bare(context->patchSize, QSizeF());
        return metricsOf(QgsSimpleLegendNode::draw(flush, given).labelSize + QSizeF(indent, 0),
                         settings);
    }

  private:
    QPointer<const BarNode> mBar;
};

/// In a layout, it draws the nodes of its map one below the other, as QGIS would.
class MapNode : public BarNode {
  public:
    MapNode(const Style& style, const std::string& title, QgsLayerTreeLayer* parent,
            NodesOfMap nodesOfMap)
        : BarNode(style, parent, title), mNodesOfMap(std::move(nodesOfMap)) {}

    ItemMetrics draw(const QgsLegendSettings& settings, compat::LegendContext given) override {
        ItemContext* const context = compat::pointerTo(given);
        if (context == nullptr) {
            return BarNode::draw(settings, given);
        }
        const bool isInLayout = context->context != nullptr && model() != nullptr &&
                                model()->inherits("QgsLegendModel");
        const LegendNodes nodes = mNodesOfMap(isInLayout ? context->context->expressionContext()
                                                         : QgsExpressionContext());
        const QScopedValueRollback top(context->top);
        const double gap = settings.style(compat::kSymbol).margin(QgsLegendStyle::Top);
        ItemMetrics all{{0, -gap}, {0, 0}};
        for (QgsLayerTreeModelLegendNode* const node : nodes) {
            node->setParent(model());
            node->setUserPatchSize(userPatchSize());
            const auto* const symbol = qobject_cast<QgsSymbolLegendNode*>(node);
            context->patchShape = symbol != nullptr ? symbol->patchShape() : QgsLegendPatchShape();
            const ItemMetrics own = node->draw(settings, given);
            const double height = gap + std::max(own.symbolSize.height(), own.labelSize.height());
            context->top += height;
            all.symbolSize = {std::max(all.symbolSize.width(), own.symbolSize.width()),
                              all.symbolSize.height() + height};
            all.labelSize.setWidth(std::max(all.labelSize.width(), own.labelSize.width()));
        }
        qDeleteAll(nodes);
        return all;
    }

  private:
    NodesOfMap mNodesOfMap;
};

/// Unlike QGIS's own, it has an outline in the layer tree too.
class SwatchNode : public QgsRasterSymbolLegendNode {
  public:
    SwatchNode(QgsLayerTreeLayer* parent, const QColor& color, const QString& label)
        : QgsRasterSymbolLegendNode(parent, color, label), mFill(color) {}

    QVariant data(int role) const override {
        if (role != Qt::DecorationRole) {
            return QgsRasterSymbolLegendNode::data(role);
        }
        const int side = QgsLayerTreeModel::scaleIconSize(16);
        QPixmap swatch(side, side);
        swatch.fill(mFill);
        QPainter painter(&swatch);
        painter.setPen(Qt::gray);
        painter.drawRect(0, 0, side - 1, side - 1);
        painter.end();
        return QIcon(swatch);
    }

  private:
    QColor mFill;
};

}  // namespace

bool hasBarLegend(const Style& style) {
    const LegendOptions& legend = style.options.legend;
    // Only swatches can show sizes.
    const bool needsSwatches = style.options.symbols.sizes && !legend.kind && !legend.shapesABar();
    return style.coloring && !needsSwatches && hasRamp(style.coloring->recipe()) &&
           legend.isBarFor(style.coloring->recipe());
}

LegendNodes createTitleNodes(const std::string& title, QgsLayerTreeLayer* parent) {
    return title.empty() ? LegendNodes() : LegendNodes{new TitleNode(parent, title, nullptr)};
}

LegendNodes createColorNodes(const Style& style, const std::string& title,
                             QgsLayerTreeLayer* parent) {
    if (hasBarLegend(style)) {
        auto* const bar = new BarNode(style, parent);
        return title.empty() ? LegendNodes{bar}
                             : LegendNodes{new TitleNode(parent, title, bar), bar};
    }
    LegendNodes nodes = createTitleNodes(title, parent);
    for (const LegendRow& row : legendOf(*style.coloring).rows) {
        nodes << new SwatchNode(parent, qtColor(row.color), legendText(row.label));
    }
    return nodes;
}

QgsLayerTreeModelLegendNode* createMapNode(const Style& style, const std::string& title,
                                           QgsLayerTreeLayer* parent, NodesOfMap nodesOfMap) {
    return new MapNode(style, title, parent, std::move(nodesOfMap));
}

LegendNodes createRasterNodes(const LayerStyle& own, const std::string& title,
                              QgsLayerTreeLayer* parent) {
    if (!own.style.coloring) {
        return createTitleNodes(title, parent);
    }
    if (!isFittedByPage(own.style)) {
        return createColorNodes(own.style, title, parent);
    }
    return {createMapNode(own.style, title, parent, [=](const QgsExpressionContext& variables) {
        return createColorNodes(styleOnPage(own, variables).value_or(own.style), title, parent);
    })};
}

void replaceRows(LegendNodes& nodes, LegendNodes::size_type rows, const LegendNodes& others) {
    const auto first = std::ranges::find_if(
        nodes, [](auto* node) { return qobject_cast<QgsSymbolLegendNode*>(node) != nullptr; });
    const auto place = static_cast<LegendNodes::size_type>(first - nodes.begin());
    const bool hasRows = first != nodes.end() && nodes.size() - place >= rows;
    qDeleteAll(hasRows ? nodes.mid(place, rows) : others);
    if (hasRows) {
        nodes = nodes.mid(0, place) + others + nodes.mid(place + rows);
    }
}

QStringList legendNotes(const Style& style) {
    return style.isEstimate ? QStringList{QObject::tr("Estimate")} : QStringList();
}

}  // namespace midtone
