#include "renderer/qgis/draw/legend_nodes.h"

#include <qgslayertreelayer.h>
#include <qgslayertreemodel.h>
#include <qgslayertreemodellegendnode.h>
#include <qgslegendsettings.h>
#include <qgsmaplayerlegend.h>
#include <qgsproject.h>
#include <qgsrendercontext.h>
#include <qgsvectorlayer.h>

#include <QApplication>
#include <QBuffer>
#include <QJsonObject>
#include <QPainter>
#include <QPalette>
#include <QScopedValueRollback>
#include <QWidget>
#include <QtMath>

#include "engine/coloring/combination.h"
#include "engine/legend/layout.h"
#include "engine/legend/rows.h"
#include "renderer/qgis/compat.h"
#include "renderer/qgis/qt_values.h"

namespace midtone {
namespace {

// Text is measured and drawn at this size and then scaled, since Qt rounds small fonts to pixels.
constexpr int kFontPixels = 100;

QFont atWorkingSize(QFont font) {
    font.setPixelSize(kFontPixels);
    return font;
}

/// The painter's unit must be the font's size.
void paint(const LegendDrawing& drawing, QPainter& painter, const QFont& font, const QColor& ink) {
    const auto rectOf = [](const Box& box) {
        return QRectF(box.left * kFontPixels, box.top * kFontPixels, box.width * kFontPixels,
                      box.height * kFontPixels);
    };
    painter.scale(1.0 / kFontPixels, 1.0 / kFontPixels);
    for (const auto& [box, color] : drawing.fills) {
        painter.fillRect(rectOf(box), qtColor(color));
    }
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(
        QPen(ink, kLegendStrokeWidth * kFontPixels, Qt::SolidLine, Qt::FlatCap, Qt::MiterJoin));
    painter.setBrush(Qt::NoBrush);
    for (const Box& box : drawing.strokes) {
        const QRectF rect = rectOf(box);
        if (rect.isEmpty()) {
            painter.drawLine(rect.topLeft(), rect.bottomRight());
        } else {
            painter.drawRect(rect);
        }
    }
    painter.setFont(atWorkingSize(font));
    for (const auto& [x, y, text] : drawing.texts) {
        painter.drawText(QPointF(x, y + kBaselineDrop) * kFontPixels, qtText(text));
    }
}

// QGIS's themes are style sheets, which reach its windows' palettes but not the application's.
QColor themeInk() {
    for (const QWidget* const window : QApplication::topLevelWidgets()) {
        if (window->inherits("QMainWindow")) {
            return window->palette().color(QPalette::WindowText);
        }
    }
    return QApplication::palette().color(QPalette::WindowText);
}

class BarNode : public QgsLayerTreeModelLegendNode {
  public:
    BarNode(Bar bar, QgsLayerTreeLayer* parent, TakePrinted takePrinted)
        : QgsLayerTreeModelLegendNode(parent),
          mBar(std::move(bar)),
          mTakePrinted(std::move(takePrinted)) {}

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
        if (mTakePrinted && model() != nullptr && model()->inherits("QgsLegendModel")) {
            const bool hasVariables = context != nullptr && context->context != nullptr;
            mTakePrinted(mBar, hasVariables ? context->context->expressionContext()
                                            : QgsExpressionContext());
        }
        const QFont font = compat::labelFont(settings);
        const double unit = settings.pixelFontSize(font.pointSizeF());
        // The layout's own "patch size" for this entry sets the bar's length.
        const QSizeF patch = context != nullptr ? context->patchSize : QSizeF();
        const bool isHorizontal = mBar.style.options.legend.orientation == Orientation::Horizontal;
        const LegendDrawing drawing =
            layOut(font, (isHorizontal ? patch.width() : patch.height()) / unit);
        const QSizeF size = QSizeF(drawing.width, drawing.height) * unit;
        if (context != nullptr && context->painter != nullptr) {
            QPainter& painter = *context->painter;
            const bool isAtRight = settings.symbolAlignment() == Qt::AlignRight;
            painter.save();
            painter.translate(isAtRight ? context->columnRight - size.width() : context->columnLeft,
                              context->top);
            painter.scale(unit, unit);
            paint(drawing, painter, font, compat::labelColor(settings));
            painter.restore();
        }
        // A wide symbol would push the other layers' labels aside.
        const double symbolWidth = std::min(size.width(), settings.symbolSize().width());
        return {{symbolWidth, size.height()}, {size.width() - symbolWidth, size.height()}};
    }

    QJsonObject exportSymbolToJson(const QgsLegendSettings& /*settings*/,
                                   const QgsRenderContext& /*context*/) const override {
        QBuffer png;
        picture().save(&png, "PNG");
        return {{"icon", QString::fromLatin1(png.data().toBase64())}};
    }

  private:
    [[nodiscard]] LegendDrawing layOut(const QFont& font, double barLength) const {
        const QFontMetricsF metrics(atWorkingSize(font));
        const auto widthOf = [&](const std::string& text) {
            return metrics.horizontalAdvance(qtText(text)) / kFontPixels;
        };
        constexpr double kWidestHeading = 14;
        return withTitle(layOutLegend(legendOf(*mBar.style.coloring, mBar.style.options.legend),
                                      widthOf, barLength),
                         mBar.heading, widthOf, kWidestHeading);
    }

    [[nodiscard]] const QPixmap& picture() const {
        if (mPicture.isNull()) {
            const QFont font = QGuiApplication::font();
            const double unit = QFontInfo(font).pixelSize();
            const bool isHorizontal =
                mBar.style.options.legend.orientation == Orientation::Horizontal;
            const LegendDrawing drawing = layOut(font, isHorizontal ? 14 : 11);
            const double density = qGuiApp->devicePixelRatio();
            mPicture = QPixmap(qCeil(drawing.width * unit * density),
                               qCeil(drawing.height * unit * density));
            mPicture.setDevicePixelRatio(density);
            mPicture.fill(Qt::transparent);
            QPainter painter(&mPicture);
            painter.scale(unit, unit);
            paint(drawing, painter, font, themeInk());
        }
        return mPicture;
    }

    Bar mBar;
    TakePrinted mTakePrinted;
    mutable QPixmap mPicture;
};

/// A row of text that, in a layout, does not leave room for the swatches of the rows below it.
class TitleNode : public QgsSimpleLegendNode {
  public:
    TitleNode(QgsLayerTreeLayer* parent, const QString& title)
        : QgsSimpleLegendNode(parent, title, QIcon(), nullptr, kBarLegendKey) {}

    ItemMetrics draw(const QgsLegendSettings& settings, compat::LegendContext given) override {
        if (ItemContext* const context = compat::pointerTo(given)) {
            const QScopedValueRollback flush(context->maxSiblingSymbolWidth, 0.0);
            return QgsSimpleLegendNode::draw(settings, given);
        }
        return QgsSimpleLegendNode::draw(settings, given);
    }
};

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

constexpr const char* kKeepsBars = "midtoneKeepsBars";

class VectorLegend : public QgsDefaultVectorLayerLegend {
  public:
    explicit VectorLegend(QgsVectorLayer* layer)
        : QgsDefaultVectorLayerLegend(layer), mLayer(layer) {}

    LegendNodes createLayerTreeModelLegendNodes(QgsLayerTreeLayer* parent) override {
        auto nodes = QgsDefaultVectorLayerLegend::createLayerTreeModelLegendNodes(parent);
        if (const StyledRenderer* const ours = styledRendererOf(*mLayer)) {
            ours->adaptLegend(nodes, parent);
        }
        return nodes;
    }

  private:
    QgsVectorLayer* mLayer;
};

}  // namespace

bool hasBarLegend(const Style& style) {
    const LegendOptions& legend = style.options.legend;
    // Only swatches can show sizes.
    const bool needsSwatches = style.options.symbols.sizes && !legend.kind && !legend.shapesABar();
    return style.coloring && !needsSwatches && hasRamp(style.coloring->recipe()) &&
           legend.isBarFor(style.coloring->recipe());
}

QgsLayerTreeModelLegendNode* createBarNode(Bar bar, QgsLayerTreeLayer* parent,
                                           TakePrinted takePrinted) {
    return new BarNode(std::move(bar), parent, std::move(takePrinted));
}

LegendNodes createTitleNodes(const std::string& title, QgsLayerTreeLayer* parent) {
    if (title.empty()) {
        return {};
    }
    return {new TitleNode(parent, legendText(title))};
}

QgsLayerTreeModelLegendNode* createSwatchNode(const QColor& color, const QString& label,
                                              QgsLayerTreeLayer* parent) {
    return new SwatchNode(parent, color, label);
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

QStringList legendNotes(const Style& style, bool followsBar) {
    QStringList notes;
    if (const auto note =
            style.scale() && !followsBar ? legendNote(*style.scale()) : std::nullopt) {
        notes << legendText(*note);
    }
    if (style.isEstimate) {
        notes << QObject::tr("Estimate");
    }
    return notes;
}

void keepBarsInLegends(QgsProject& project) {
    if (!isFirstVisit(project, kKeepsBars)) {
        return;
    }
    QObject::connect(&project, &QgsProject::layerWasAdded, &project, [](QgsMapLayer* layer) {
        if (auto* const vector = qobject_cast<QgsVectorLayer*>(layer)) {
            keepBarInLegend(*vector);
        }
    });
}

void keepBarInLegend(QgsVectorLayer& layer) {
    if (!isFirstVisit(layer, kKeepsBars)) {
        return;
    }
    const auto replace = [&layer] {
        const QgsMapLayerLegend* const present = layer.legend();
        // Loading a style brings the stock legend back. Another plugin's is left alone.
        if (present == nullptr || typeid(*present) != typeid(QgsDefaultVectorLayerLegend) ||
            !styleOf(layer)) {
            return;
        }
        auto legend = std::make_unique<VectorLegend>(&layer);
        QDomDocument document;
        legend->readXml(present->writeXml(document, {}), {});
        layer.setLegend(legend.release());
    };
    replace();
    QObject::connect(&layer, &QgsMapLayer::legendChanged, &layer, replace);
}

}  // namespace midtone
