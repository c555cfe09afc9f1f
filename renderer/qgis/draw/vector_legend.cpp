// The rows of a VectorRenderer's legend: their swatches, check boxes and filters.

#include <qgslayertreelayer.h>
#include <qgsvectorlayer.h>

#include "engine/base/number_text.h"
#include "engine/export/steps.h"
#include "renderer/qgis/draw/class_symbols.h"
#include "renderer/qgis/draw/legend_nodes.h"
#include "renderer/qgis/draw/page_fit.h"
#include "renderer/qgis/draw/symbols.h"
#include "renderer/qgis/draw/vector_renderer.h"
#include "renderer/qgis/qt_values.h"
#include "renderer/qgis/values/feature_value.h"
#include "renderer/qgis/values/operands.h"
#include "renderer/qgis/values/value_titles.h"

namespace midtone {
namespace {

QString unlessHolds(const std::string& condition, const QString& test) {
    return qtText(unless(condition, test.toStdString()));
}

/// With a class's highest value, or with the next if that is the rounder: < 10, not <= 9.999….
QString comparedWith(double highest, const char* withHighest, const char* withNext) {
    const std::string own = realLiteral(withoutSubnormal(highest));
    const std::string next = realLiteral(withoutSubnormal(justAbove(highest)));
    return qtText(next.size() < own.size() ? withNext + next : withHighest + own);
}

}  // namespace

QgsLegendSymbolList VectorRenderer::legendSymbolItems() const {
    QgsLegendSymbolList items;
    for (const LegendRow& row : mRows) {
        QgsSymbol* const symbol = mRanges[static_cast<int>(row.shown)].symbol();
        const auto outlined = symbol != nullptr ? outlinedSwatchOf(*symbol) : nullptr;
        items.append({outlined ? outlined.get() : symbol, legendText(row.label),
                      QString::number(items.size()), true});
    }
    for (const QString& note : legendNotes(mStyle)) {
        items.append({nullptr, note, note});
    }
    if (dataDefinedSizeLegend() != nullptr) {
        const QgsLegendSymbolList stock = QgsGraduatedSymbolRenderer::legendSymbolItems();
        items += stock.mid(0, stock.size() - mRanges.size());
    }
    return items;
}

LegendNodes VectorRenderer::printedNodes(const std::string& title,
                                         QgsLayerTreeLayer* parent) const {
    if (hasBarLegend(mStyle)) {
        return createColorNodes(mStyle, title, parent);
    }
    LegendNodes nodes = createTitleNodes(title, parent);
    for (const QgsLegendSymbolItem& item :
         legendSymbolItems().mid(0, static_cast<int>(mRows.size()))) {
        nodes << new QgsSymbolLegendNode(parent, item);
    }
    return nodes;
}

void VectorRenderer::adaptLegend(LegendNodes& nodes, QgsLayerTreeLayer* parent) const {
    const auto* const layer = qobject_cast<const QgsVectorLayer*>(parent->layer());
    if (!mStyle.scale() || layer == nullptr) {
        return;
    }
    const std::string title = mStyle.titleOr(titleOfValue(classAttribute(), layer->fields()));
    const auto rows = static_cast<LegendNodes::size_type>(mRows.size());
    if (isFittedByPage(mStyle)) {
        const auto nodesOfMap = [own = std::shared_ptr<VectorRenderer>(clone()), title, parent,
                                 fields = layer->fields()](const QgsExpressionContext& variables) {
            const auto onPage = styleOnPage({own->value(), own->style()}, variables);
            return own->restyled(onPage.value_or(own->style()), fields)
                ->printedNodes(title, parent);
        };
        replaceRows(nodes, rows, {createMapNode(mStyle, title, parent, nodesOfMap)});
    } else if (hasBarLegend(mStyle) && !parent->customProperty("showFeatureCount").toBool()) {
        replaceRows(nodes, rows, createColorNodes(mStyle, title, parent));
    } else {
        // Feature counts need rows.
        replaceRows(nodes, 0, createTitleNodes(title, parent));
    }
}

QSet<QString> VectorRenderer::legendKeysForFeature(const QgsFeature& feature,
                                                   QgsRenderContext& context) const {
    const auto place = placeOf(feature, context);
    return place && place->row ? QSet<QString>{QString::number(*place->row), kBarLegendKey}
                               : QSet<QString>();
}

QString VectorRenderer::legendKeyToExpression(const QString& key, QgsVectorLayer* layer,
                                              bool& ok) const {
    const LegendRow* const row = rowFor(key);
    ok = row != nullptr || (mStyle.scale() && key == kBarLegendKey);
    if (!ok) {
        return {};
    }
    if (row != nullptr) {
        return filterOf(row->first, row->last, layer);
    }
    return mStyle.scale()->table().missing
               ? unlessHolds(conditions().second, "TRUE")
               : filterOf(0, mStyle.scale()->entries().size() - 1, layer);
}

QString VectorRenderer::filterOf(std::size_t first, std::size_t last,
                                 const QgsVectorLayer* layer) const {
    const auto& entries = mStyle.scale()->entries();
    const auto [number, unwrapped] =
        numberExpressions(classAttribute(), layer != nullptr ? layer->fields() : QgsFields());
    const QString value =
        qtText(wrappedExpression(unwrapped.toStdString(), mStyle.scale()->table()));
    const auto [fill, hiding] = conditions();
    if (first == entries.size()) {
        return unlessHolds(hiding,
                           number + " IS NULL" + (fill.empty() ? "" : qtText(" OR " + fill)));
    }
    const auto endOf = [&](std::size_t entry) {
        const auto row = std::ranges::find(mRows, entry, &LegendRow::last);
        return row != mRows.end() ? row->highest : entries[entry].highest;
    };
    // The rows at the ends also color whatever lies beyond them.
    QStringList tests;
    if (first > 0) {
        tests << value + comparedWith(endOf(first - 1), " > ", " >= ");
    }
    if (last + 1 < entries.size()) {
        tests << value + comparedWith(endOf(last), " <= ", " < ");
    }
    return unlessHolds(
        hiding, unlessHolds(fill, tests.isEmpty() ? number + " IS NOT NULL" : tests.join(" AND ")));
}

const LegendRow* VectorRenderer::rowFor(const QString& key) const {
    bool isNumber = false;
    const std::size_t row = key.toUInt(&isNumber);
    return isNumber && row < mRows.size() ? &mRows[row] : nullptr;
}

bool VectorRenderer::legendSymbolItemChecked(const QString& key) {
    const LegendRow* const row = rowFor(key);
    return row == nullptr || mRanges[static_cast<int>(row->shown)].renderState();
}

void VectorRenderer::checkLegendSymbolItem(const QString& key, bool state) {
    if (const LegendRow* const row = rowFor(key)) {
        for (std::size_t range = row->first; range <= row->last; ++range) {
            updateRangeRenderState(static_cast<int>(range), state);
        }
    }
}

void VectorRenderer::setLegendSymbolItem(const QString& key, QgsSymbol* symbol) {
    const std::unique_ptr<QgsSymbol> chosen(symbol);
    const LegendRow* const row = rowFor(key);
    if (row == nullptr || !chosen) {
        return;
    }
    // The user has edited a copy of the legend's swatch, whose outline must not get into the map.
    const auto swatch = outlinedSwatchOf(symbolOf(*row));
    const Look look{chosen->color()};
    const bool keepsSwatch = swatch && drawAlike(*symbolWith(*swatch, look), *chosen);
    setSymbolOf(LegendRow(*row), keepsSwatch ? *symbolWith(symbolOf(*row), look) : *chosen);
    mHasHandEdit = true;
}

}  // namespace midtone
