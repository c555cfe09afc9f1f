#include "ui/pages/vector_widget.h"

#include <qgsdatadefinedsizelegendwidget.h>
#include <qgsfieldexpressionwidget.h>
#include <qgsfieldproxymodel.h>
#include <qgsmarkersymbol.h>
#include <qgssymbolbutton.h>
#include <qgsvectorlayer.h>

#include <QPushButton>
#include <utility>

#include "renderer/qgis/draw/class_symbols.h"
#include "renderer/qgis/draw/nesting.h"
#include "renderer/qgis/draw/renderer_conversion.h"
#include "renderer/qgis/draw/symbols.h"
#include "renderer/qgis/hexagons/hexagon_renderer.h"
#include "renderer/qgis/qt_values.h"
#include "renderer/qgis/values/feature_table.h"
#include "renderer/qgis/values/feature_value.h"
#include "ui/pages/style_editor.h"
#include "ui/rows/size_rows.h"

namespace midtone {
namespace {

/// The field alone, unless the options make something else of it.
QString textToShow(const QString& value, const ValueOptions& options) {
    return options.field && !options.where && !options.divideBy && !options.times
               ? qtText(*options.field)
               : value;
}

QString startingValue(const QgsFeatureRenderer* present, const QgsVectorLayer& layer,
                      const Recipe& recipe) {
    if (const auto* const hexagons = dynamic_cast<const HexagonRenderer*>(present)) {
        const auto& field = hexagons->style().options.values.field;
        return field ? qtText(*field) : startingField(layer, recipe);
    }
    const auto* const graduated = dynamic_cast<const QgsGraduatedSymbolRenderer*>(present);
    return graduated != nullptr && !graduated->classAttribute().isEmpty()
               ? graduated->classAttribute()
               : startingField(layer, recipe);
}

bool isUsersOwn(const VectorRenderer& ours, const LegendRow& row) {
    return !drawAlike(ours.symbolOf(row), *ours.usualSymbolOf(row));
}

bool hasClassEdits(const VectorRenderer& ours) {
    return ours.usingSymbolLevels() || std::ranges::any_of(ours.rows(), [&](const LegendRow& row) {
               return isUsersOwn(ours, row) ||
                      !ours.ranges()[static_cast<int>(row.shown)].renderState();
           });
}

}  // namespace

VectorWidget::VectorWidget(QgsVectorLayer* layer, QgsStyle* style,
                           const QgsFeatureRenderer* present, const QString& type)
    : QgsRendererWidget(layer, style),
      mValue(new QgsFieldExpressionWidget()),
      mSymbol(new QgsSymbolButton()),
      mDraft(new StyleDraft(*layer, this)),
      mRenderer(present != nullptr ? present->clone() : nullptr) {
    present = innermostOf(present);
    const Start start = startOf(present, type);
    mValue->setObjectName("value");
    mValue->setLayer(layer);
    mValue->setFilters(QgsFieldProxyModel::Numeric | QgsFieldProxyModel::String);
    const QString value = startingValue(present, *layer, start.style.options.recipe);
    mValue->setField(textToShow(value, start.style.options.values));

    auto symbol = symbolToColor(present, *layer);
    // If the layer has classes already, the user has chosen their outline, and it stays.
    if (dynamic_cast<const VectorRenderer*>(present) == nullptr && !start.drawn) {
        quietenOutline(*symbol, *layer);
    }
    mSymbol->setObjectName("symbol");
    mSymbol->setDialogTitle(tr("Base Symbol"));
    mSymbol->setLayer(layer);
    mSymbol->setSymbolType(symbol->type());
    mSymbol->setSymbol(symbol.release());
    mSymbol->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    mSymbol->setMinimumHeight(mSymbol->minimumSizeHint().height());
    new StyleEditor(
        *mDraft,
        [this](OptionRows& rows) {
            rows.add({"", tr("Value"), tr("A field or an expression")}, mValue);
            rows.add({"", tr("Symbol"), tr("Each class is this symbol in its own color")}, mSymbol);
        },
        this,
        {"symbolsGroup", tr("Symbols"),
         [this](OptionRows& rows, StyleDraft&) { addSymbolRows(rows); }},
        this);

    const auto* const ours = dynamic_cast<const VectorRenderer*>(present);
    if (ours != nullptr && ours->type() == type) {
        mDraft->open({ours->classAttribute(), ours->style()});
    } else {
        mDraft->start(value, start);
    }
    mDraft->onNewValue.add(this, [this] {
        const QSignalBlocker quiet(mValue);
        mValue->setField(textToShow(mDraft->value().text(), mDraft->wanted().values));
    });
    mDraft->onEdit.add(this, [this] { emit widgetChanged(); });
    connect(mValue, qOverload<const QString&>(&QgsFieldExpressionWidget::fieldChanged), this,
            [this] { mDraft->setField(mValue->currentField()); });
    connect(mSymbol, &QgsSymbolButton::changed, this, [this] {
        mHasNewSymbol = true;
        emit widgetChanged();
    });
}

void VectorWidget::setContext(const QgsSymbolWidgetContext& context) {
    QgsRendererWidget::setContext(context);
    mDraft->setCanvas(context.mapCanvas());
    mSymbol->setMapCanvas(context.mapCanvas());
    mSymbol->setMessageBar(context.messageBar());
}

QgsFeatureRenderer* VectorWidget::renderer() {
    return &current();
}

VectorRenderer& VectorWidget::current() {
    Style style = mDraft->style();
    auto* const before = dynamic_cast<VectorRenderer*>(mRenderer.get());
    // The classes' own symbols need ranges to stay in while the values for new ones are read.
    if (!style.scale() && before != nullptr && hasClassEdits(*before)) {
        style.coloring = before->style().coloring;
        style.isEstimate = true;
    }
    // QGIS asks several times in a row, and holds on to the answers.
    if (before != nullptr && !mHasNewSymbol && before->classAttribute() == mDraft->value().text() &&
        before->style() == style) {
        return *before;
    }
    auto rebuilt = std::make_unique<VectorRenderer>(LayerStyle{mDraft->value(), style},
                                                    *mSymbol->symbol(), mLayer->fields());
    if (mRenderer) {
        rebuilt->takeOver(*mRenderer);
    }
    mHasNewSymbol = false;
    VectorRenderer& made = *rebuilt;
    mRenderer = std::move(rebuilt);
    return made;
}

const QgsSymbol& VectorWidget::symbolOf(std::size_t row) {
    const VectorRenderer& ours = current();
    return ours.symbolOf(ours.rows().at(row));
}

bool VectorWidget::hasOwnSymbol(std::size_t row) {
    const VectorRenderer& ours = current();
    return isUsersOwn(ours, ours.rows().at(row));
}

void VectorWidget::setSymbolOf(std::size_t row, const QgsSymbol* symbol) {
    VectorRenderer& ours = current();
    const LegendRow chosen = ours.rows().at(row);
    const auto usual = ours.usualSymbolOf(chosen);
    copyLevels(ours.symbolOf(chosen), *usual);
    ours.setSymbolOf(chosen, symbol != nullptr ? *symbol : *usual);
    if (ours.style() != mDraft->style()) {
        mDraft->replace(Style(ours.style()));
    } else {
        mDraft->onChange.call();
        emit widgetChanged();
    }
}

void VectorWidget::addSymbolRows(OptionRows& rows) {
    addSizeRows(rows, *mDraft, [this] { return sizeOf(*mSymbol->symbol()); });
    auto* const levels = new QPushButton(tr("Symbol Levels…"));
    connect(levels, &QPushButton::clicked, this, &VectorWidget::editLevels);
    rows.add({"levels",
              {},
              tr("Draw some classes, or their symbols' layers, above the others"),
              [this](const Options&) { return mMayHaveLevels; }},
             levels);
    auto* const sizeLegend = new QPushButton(tr("Data-defined Size Legend…"));
    connect(sizeLegend, &QPushButton::clicked, this, &VectorWidget::editSizeLegend);
    rows.add({"sizeLegend",
              {},
              tr("Explain sizes that the symbol takes from a field"),
              [this](const Options&) { return mSymbol->symbolType() == Qgis::SymbolType::Marker; }},
             sizeLegend);
}

// QGIS's dialog shows a renderer's swatches, and ours may have outlines that the map has not.
void VectorWidget::editLevels() {
    QgsGraduatedSymbolRenderer ofRows;
    ofRows.setUsingSymbolLevels(current().usingSymbolLevels());
    for (const LegendRow& row : current().rows()) {
        ofRows.addClass(QgsRendererRange(0, 0, current().symbolOf(row).clone(), qtText(row.label)));
    }
    showSymbolLevelsDialog(&ofRows);
}

void VectorWidget::setSymbolLevels(const QList<QgsLegendSymbolItem>& levels, bool enabled) {
    VectorRenderer& ours = current();
    for (int i = 0; i < levels.size() && std::cmp_less(i, ours.rows().size()); ++i) {
        ours.setLevelsOf(ours.rows()[static_cast<std::size_t>(i)], *levels[i].symbol());
    }
    ours.setUsingSymbolLevels(enabled);
    emit widgetChanged();
}

void VectorWidget::editSizeLegend() {
    auto* const page = createDataDefinedSizeLegendWidget(
        dynamic_cast<const QgsMarkerSymbol*>(mSymbol->symbol()), current().dataDefinedSizeLegend());
    if (page != nullptr) {
        connect(page, &QgsPanelWidget::widgetChanged, this, [this, page] {
            current().setDataDefinedSizeLegend(page->dataDefinedSizeLegend());
            emit widgetChanged();
        });
        openPanel(page);
    }
}

}  // namespace midtone
