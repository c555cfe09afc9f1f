#include "renderer/qgis/draw/vector_renderer.h"

#include <qgsdatadefinedsizelegend.h>
#include <qgsexpression.h>
#include <qgslayertreelayer.h>
#include <qgsrendercontext.h>
#include <qgsvectorlayer.h>

#include <QScopeGuard>
#include <cmath>
#include <utility>

#include "engine/base/number_text.h"
#include "engine/export/steps.h"
#include "renderer/qgis/draw/class_symbols.h"
#include "renderer/qgis/draw/damaged_style.h"
#include "renderer/qgis/draw/legend_nodes.h"
#include "renderer/qgis/draw/nesting.h"
#include "renderer/qgis/draw/saved_sld.h"
#include "renderer/qgis/draw/symbols.h"
#include "renderer/qgis/qt_values.h"
#include "renderer/qgis/values/feature_value.h"
#include "renderer/qgis/values/operands.h"
#include "renderer/qgis/values/value_titles.h"

namespace midtone {
namespace {

std::vector<LegendRow> rowsOf(const Style& style) {
    return style.scale ? legendRows(*style.scale) : std::vector<LegendRow>();
}

std::vector<GraduatedRange> rangesOf(const Style& style) {
    return style.scale ? graduatedRanges(*style.scale, false) : std::vector<GraduatedRange>();
}

/// A row of fine steps ends at a round number within its last step, and the rest is the next row's.
std::optional<std::size_t> rowOf(const std::vector<LegendRow>& rows, std::size_t entry,
                                 double value) {
    for (std::size_t i = 0; i < rows.size(); ++i) {
        if (rows[i].first <= entry && entry <= rows[i].last) {
            return value > rows[i].highest && i + 1 < rows.size() ? i + 1 : i;
        }
    }
    return std::nullopt;
}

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

VectorRenderer::VectorRenderer(const LayerStyle& chosen, const QgsSymbol& baseSymbol,
                               const QgsFields& fields)
    : QgsGraduatedSymbolRenderer(chosen.value),
      StyledRenderer(chosen.style),
      mRows(rowsOf(mStyle)),
      mFields(fields) {
    mType = rendererTypeOf(mStyle);
    setSourceSymbol(baseSymbol.clone());
    const auto looks = looksOf(mStyle);
    for (auto look = looks.begin(); const GraduatedRange& range : rangesOf(mStyle)) {
        mRanges.append(QgsRendererRange(range.lower, range.upper,
                                        symbolWith(baseSymbol, *look++).release(),
                                        qtText(range.label), range.isDrawn));
    }
}

VectorRenderer::VectorRenderer(const QgsGraduatedSymbolRenderer& stock, Style style,
                               std::vector<LegendRow> rows, std::optional<QgsFields> fields)
    : QgsGraduatedSymbolRenderer(stock.classAttribute(), stock.ranges()),
      StyledRenderer(std::move(style)),
      mRows(std::move(rows)),
      mFields(std::move(fields)) {
    mType = rendererTypeOf(mStyle);
    setSourceSymbol(stock.sourceSymbol()->clone());
    setDataDefinedSizeLegend(copyOfSizeLegend(&stock));
    stock.copyRendererData(this);
}

QgsFeatureRenderer* VectorRenderer::create(QDomElement& element,
                                           const QgsReadWriteContext& context) {
    const auto style = readStyle(element);
    if (!style) {
        return keepingStyleOf(element, QgsGraduatedSymbolRenderer::create(element, context));
    }
    const QDomDocument document = detachedCopyOf(element);
    QDomElement root = document.documentElement();
    std::unique_ptr<QgsFeatureRenderer> stock(QgsGraduatedSymbolRenderer::create(root, context));
    const auto* const graduated = dynamic_cast<const QgsGraduatedSymbolRenderer*>(stock.get());
    if (graduated == nullptr) {
        return nullptr;
    }
    if (graduated->ranges().size() != std::ssize(rangesOf(*style)) ||
        graduated->sourceSymbol() == nullptr) {
        logWarning(
            QObject::tr("A Midtone style does not match its saved classes, so those are shown."));
        return keepingStyleOf(element, stock.release());
    }
    if (!element.hasAttribute(kValueAttribute)) {
        return new VectorRenderer(*graduated, *style, rowsOf(*style), std::nullopt);
    }
    QgsFields fields;
    for (const QString& name : QgsExpression(graduated->classAttribute()).referencedColumns()) {
        fields.append(QgsField(name));
    }
    auto* const ours = new VectorRenderer(*graduated, *style, rowsOf(*style), fields);
    ours->setClassAttribute(element.attribute(kValueAttribute));
    return ours;
}

VectorRenderer* VectorRenderer::clone() const {
    return new VectorRenderer(*this, mStyle, mRows, mFields);
}

std::unique_ptr<VectorRenderer> VectorRenderer::restyled(const Style& style,
                                                         const QgsFields& fields) const {
    auto renderer = std::make_unique<VectorRenderer>(LayerStyle{classAttribute(), style},
                                                     *sourceSymbol(), fields);
    renderer->takeOver(*this);
    return renderer;
}

void VectorRenderer::takeOver(const QgsFeatureRenderer& former) {
    former.copyRendererData(this);
    setDataDefinedSizeLegend(copyOfSizeLegend(&former));
    if (const auto* const graduated =
            dynamic_cast<const QgsGraduatedSymbolRenderer*>(innermostOf(&former))) {
        inheritClasses(mRanges, mStyle, *sourceSymbol(), *graduated);
    }
}

const QgsSymbol& VectorRenderer::symbolOf(const LegendRow& row) const {
    const QgsSymbol* const symbol = mRanges[static_cast<int>(row.shown)].symbol();
    return symbol != nullptr ? *symbol : *sourceSymbol();
}

std::unique_ptr<QgsSymbol> VectorRenderer::usualSymbolOf(const LegendRow& row) const {
    return symbolWith(*sourceSymbol(), looksOf(mStyle).at(row.shown));
}

void VectorRenderer::setSymbolOf(const LegendRow& row, const QgsSymbol& symbol) {
    const auto looks = looksOf(mStyle);
    const bool hasNewColor = symbol.color() != symbolOf(row).color();
    const bool hasNewSize = sizeOf(symbol) != sizeOf(symbolOf(row));
    const std::unique_ptr<QgsSymbol> chosen(symbol.clone());
    // A new outline for a row of fine steps should not flatten their colors or sizes.
    const bool isOneColor = hasNewColor && chosen->color() != looks[row.shown].color;
    const bool isOneSize = hasNewSize && sizeOf(*chosen) != looks[row.shown].size;
    for (std::size_t i = row.first; i <= row.last; ++i) {
        const Look& shown = looks[row.shown];
        const Look look{isOneColor ? shown.color : looks[i].color,
                        isOneSize ? shown.size : looks[i].size};
        mRanges[static_cast<int>(i)].setSymbol(
            changedSymbol(*chosen, shown, look, *sourceSymbol()).release());
    }
    if (isOneColor && chosen->color().isValid()) {
        mStyle = withRowColor(mStyle, row, engineColor(chosen->color()));
        mRows = rowsOf(mStyle);
    }
}

void VectorRenderer::setLevelsOf(const LegendRow& row, const QgsSymbol& symbol) {
    for (std::size_t i = row.first; i <= row.last; ++i) {
        if (QgsSymbol* const own = mRanges[static_cast<int>(i)].symbol()) {
            copyLevels(symbol, *own);
        }
    }
}

std::pair<std::string, std::string> VectorRenderer::conditions() const {
    if (!mStyle.scale || !mFields) {
        return {};
    }
    const DrawnValue drawn = drawnValueOf(classAttribute(), *mFields, mStyle.options.values);
    return {fillCondition(drawn, *mStyle.scale), hidingCondition(drawn, *mStyle.scale)};
}

QString VectorRenderer::stockValue() const {
    if (!mStyle.scale || !mFields) {
        return classAttribute();
    }
    const DrawnValue drawn = drawnValueOf(classAttribute(), *mFields, mStyle.options.values);
    const std::string stock = stockExpression(drawn, *mStyle.scale);
    return stock == drawn.term ? classAttribute() : qtText(stock);
}

std::unique_ptr<QgsGraduatedSymbolRenderer> VectorRenderer::stockCopy() const {
    auto stock = std::unique_ptr<QgsGraduatedSymbolRenderer>(QgsGraduatedSymbolRenderer::clone());
    if (!mStyle.scale) {
        return stock;
    }
    const Scale& scale = *mStyle.scale;
    ScaleTable plain = scale.table();
    plain.missing.reset();
    if (mFields) {
        // Without a class for them, missing values stay NULL. `where` is in the value already.
        const DrawnValue drawn = drawnValueOf(classAttribute(), *mFields, {});
        const std::string value = stockExpression(drawn, Scale(plain));
        stock->setClassAttribute(value == drawn.term ? classAttribute() : qtText(value));
    }
    stock->deleteAllClasses();
    double lower =
        scale.hidesEntry(0) ? scale.table().breaks.front() : mRanges.front().lowerValue();
    for (std::size_t i = 0; i < scale.entries().size(); ++i) {
        if (QgsRendererRange range = mRanges[static_cast<int>(i)]; !scale.hidesEntry(i)) {
            // Where the 15 decimals cannot tell the classes apart, they stay right until saved.
            const double lasting = lastingLimit(range.upperValue(), scale);
            const bool isApart = std::abs(lasting - range.upperValue()) * 1e6 <
                                 scale.table().breaks.back() - scale.table().breaks.front();
            range.setUpperValue(isApart ? lasting : range.upperValue());
            range.setLowerValue(std::exchange(lower, range.upperValue()));
            stock->addClass(range);
        }
    }
    return stock;
}

QDomElement VectorRenderer::save(QDomDocument& document, const QgsReadWriteContext& context) {
    QDomElement renderer = QgsGraduatedSymbolRenderer::save(document, context);
    // QGIS writes 15 decimals, which is too few for small numbers and for values on a break.
    QDomElement element = renderer.firstChildElement("ranges").firstChildElement("range");
    for (const QgsRendererRange& range : std::as_const(mRanges)) {
        element.setAttribute("lower", qtText(shortestText(range.lowerValue())));
        element.setAttribute("upper", qtText(shortestText(range.upperValue())));
        element = element.nextSiblingElement("range");
    }
    if (const QString stock = stockValue(); stock != classAttribute()) {
        renderer.setAttribute("attr", stock);
        renderer.setAttribute(kValueAttribute, classAttribute());
    }
    writeStyle(mStyle, renderer);
    return renderer;
}

compat::SldResult VectorRenderer::toSld(QDomDocument& document, QDomElement& parent,
                                        compat::SldContext context) const {
    const auto mend = qScopeGuard([&] {
        if (mStyle.scale) {
            mendVectorSld(parent, *mStyle.scale, classAttribute());
        }
    });
    return QgsGraduatedSymbolRenderer::toSld(document, parent, context);
}

void VectorRenderer::startRender(QgsRenderContext& context, const QgsFields& fields) {
    QgsGraduatedSymbolRenderer::startRender(context, fields);
    const auto prepared = [&context](const std::string& condition) {
        auto expression =
            condition.empty() ? nullptr : std::make_unique<QgsExpression>(qtText(condition));
        if (expression) {
            expression->prepare(&context.expressionContext());
        }
        return expression;
    };
    const auto [fill, hiding] = conditions();
    mIsFill = prepared(fill);
    mIsHidden = prepared(hiding);
}

QSet<QString> VectorRenderer::usedAttributes(const QgsRenderContext& context) const {
    return QgsGraduatedSymbolRenderer::usedAttributes(context) +
           QgsExpression(qtText(conditions().second)).referencedColumns();
}

std::optional<VectorRenderer::Place> VectorRenderer::placeOf(const QgsFeature& feature,
                                                             QgsRenderContext& context) const {
    const auto holds = [&context](const std::unique_ptr<QgsExpression>& condition) {
        return condition && condition->evaluate(&context.expressionContext()).toBool();
    };
    const double value =
        holds(mIsFill) ? NAN
                       : numberIn(mExpression ? mExpression->evaluate(&context.expressionContext())
                                              : feature.attribute(mAttrNum));
    if (!mStyle.scale || holds(mIsHidden) ||
        (std::isnan(value) && !mStyle.scale->table().missing)) {
        return std::nullopt;
    }
    const int range = std::isnan(value) ? static_cast<int>(mRanges.size()) - 1
                                        : static_cast<int>(mStyle.scale->entryOf(value));
    const auto row = rowOf(mRows, static_cast<std::size_t>(range), value);
    const bool isChecked = mRanges[row ? static_cast<int>(mRows[*row].shown) : range].renderState();
    return mCounting || isChecked ? std::optional(Place{range, row}) : std::nullopt;
}

QgsSymbol* VectorRenderer::originalSymbolForFeature(const QgsFeature& feature,
                                                    QgsRenderContext& context) const {
    const auto place = placeOf(feature, context);
    return place ? mRanges[place->range].symbol() : nullptr;
}

QgsLegendSymbolList VectorRenderer::legendSymbolItems() const {
    QgsLegendSymbolList items;
    for (const LegendRow& row : mRows) {
        QgsSymbol* const symbol = mRanges[static_cast<int>(row.shown)].symbol();
        const auto outlined = symbol != nullptr ? outlinedSwatchOf(*symbol) : nullptr;
        items.append({outlined ? outlined.get() : symbol, legendText(row.label),
                      QString::number(items.size()), true});
    }
    for (const QString& note : legendNotes(mStyle, false)) {
        items.append({nullptr, note, note});
    }
    if (dataDefinedSizeLegend() != nullptr) {
        const QgsLegendSymbolList stock = QgsGraduatedSymbolRenderer::legendSymbolItems();
        items += stock.mid(0, stock.size() - mRanges.size());
    }
    return items;
}

void VectorRenderer::adaptLegend(LegendNodes& nodes, QgsLayerTreeLayer* parent) const {
    const auto* const layer = qobject_cast<const QgsVectorLayer*>(parent->layer());
    if (mStyle.scale && layer != nullptr) {
        replaceRows(nodes, 0,
                    createTitleNodes(
                        mStyle.titleOr(titleOfValue(classAttribute(), layer->fields())), parent));
    }
    // Feature counts need rows.
    if (hasBarLegend(mStyle) && !parent->customProperty("showFeatureCount").toBool()) {
        LegendNodes bar{createBarNode({mStyle}, parent)};
        for (const QString& note : legendNotes(mStyle, true)) {
            bar << new QgsSimpleLegendNode(parent, note);
        }
        replaceRows(nodes, legendNotes(mStyle, false).size() + static_cast<int>(mRows.size()), bar);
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
    ok = row != nullptr || (mStyle.scale && key == kBarLegendKey);
    if (!ok) {
        return {};
    }
    if (row != nullptr) {
        return filterOf(row->first, row->last, layer);
    }
    return mStyle.scale->table().missing ? unlessHolds(conditions().second, "TRUE")
                                         : filterOf(0, mStyle.scale->entries().size() - 1, layer);
}

QString VectorRenderer::filterOf(std::size_t first, std::size_t last,
                                 const QgsVectorLayer* layer) const {
    const auto& entries = mStyle.scale->entries();
    const auto [number, value] =
        numberExpressions(classAttribute(), layer != nullptr ? layer->fields() : QgsFields());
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
    // The user began with the swatch, whose outline is only for the legend.
    const auto swatch = outlinedSwatchOf(symbolOf(*row));
    const Look look{chosen->color()};
    const bool keepsSwatch = swatch && drawAlike(*symbolWith(*swatch, look), *chosen);
    setSymbolOf(LegendRow(*row), keepsSwatch ? *symbolWith(symbolOf(*row), look) : *chosen);
    mHasHandEdit = true;
}

void installRenderer(QgsVectorLayer& layer, std::unique_ptr<QgsFeatureRenderer> renderer) {
    const QgsFeatureRenderer* const inner = innermostOf(layer.renderer());
    const bool staysInside = dynamic_cast<const VectorRenderer*>(inner) != nullptr &&
                             dynamic_cast<const VectorRenderer*>(renderer.get()) != nullptr;
    if (const QgsFeatureRenderer* const former = staysInside ? inner : layer.renderer()) {
        former->copyRendererData(renderer.get());
    }
    if (staysInside) {
        replaceInnermost(layer, std::move(renderer));
    } else {
        layer.setRenderer(renderer.release());
    }
}

}  // namespace midtone
