#include "renderer/qgis/draw/vector_renderer.h"

#include <qgsdatadefinedsizelegend.h>
#include <qgsexpression.h>
#include <qgsrendercontext.h>
#include <qgsvectorlayer.h>

#include <QScopeGuard>
#include <cmath>
#include <utility>

#include "engine/base/number_text.h"
#include "engine/export/steps.h"
#include "renderer/qgis/draw/class_symbols.h"
#include "renderer/qgis/draw/damaged_style.h"
#include "renderer/qgis/draw/nesting.h"
#include "renderer/qgis/draw/page_fit.h"
#include "renderer/qgis/draw/saved_sld.h"
#include "renderer/qgis/draw/symbols.h"
#include "renderer/qgis/qt_values.h"
#include "renderer/qgis/values/feature_value.h"
#include "renderer/qgis/values/operands.h"

namespace midtone {
namespace {

std::vector<LegendRow> rowsOf(const Style& style) {
    return style.scale() ? legendRows(*style.scale()) : std::vector<LegendRow>();
}

std::vector<GraduatedRange> rangesOf(const Style& style) {
    return style.scale() ? graduatedRanges(*style.scale(), false) : std::vector<GraduatedRange>();
}

}  // namespace

VectorRenderer::VectorRenderer(const LayerStyle& chosen, const QgsSymbol& baseSymbol,
                               const QgsFields& fields)
    : QgsGraduatedSymbolRenderer(chosen.value.text()),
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
        return carryingStyleOf(element, QgsGraduatedSymbolRenderer::create(element, context));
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
        return carryingStyleOf(element, stock.release());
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
    if (!mStyle.scale() || !mFields) {
        return {};
    }
    const DrawnValue drawn = drawnValueOf(classAttribute(), *mFields, mStyle.options.values);
    return {fillCondition(drawn, *mStyle.scale()), hidingCondition(drawn, *mStyle.scale())};
}

QString VectorRenderer::stockValue() const {
    if (!mStyle.scale() || !mFields) {
        return classAttribute();
    }
    const DrawnValue drawn = drawnValueOf(classAttribute(), *mFields, mStyle.options.values);
    const std::string stock = stockExpression(drawn, *mStyle.scale());
    return stock == drawn.term ? classAttribute() : qtText(stock);
}

std::unique_ptr<QgsGraduatedSymbolRenderer> VectorRenderer::stockCopy() const {
    auto stock = std::unique_ptr<QgsGraduatedSymbolRenderer>(QgsGraduatedSymbolRenderer::clone());
    if (!mStyle.coloring) {
        return stock;
    }
    const Scale& scale = *mStyle.scale();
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
        if (mStyle.scale()) {
            mendVectorSld(parent, *mStyle.scale(), classAttribute());
        }
    });
    return QgsGraduatedSymbolRenderer::toSld(document, parent, context);
}

void VectorRenderer::swapClassesWith(VectorRenderer& other) {
    std::swap(mStyle, other.mStyle);
    mRows.swap(other.mRows);
    mRanges.swap(other.mRanges);
}

void VectorRenderer::startRender(QgsRenderContext& context, const QgsFields& fields) {
    if (const auto onPage = styleOnPage(value(), mStyle, context)) {
        mSetAside = restyled(*onPage, fields);
        swapClassesWith(*mSetAside);
    }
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

void VectorRenderer::stopRender(QgsRenderContext& context) {
    QgsGraduatedSymbolRenderer::stopRender(context);
    if (const auto own = std::move(mSetAside)) {
        swapClassesWith(*own);
    }
}

QSet<QString> VectorRenderer::usedAttributes(const QgsRenderContext& context) const {
    return QgsGraduatedSymbolRenderer::usedAttributes(context) +
           QgsExpression(qtText(conditions().second)).referencedColumns();
}

std::optional<double> VectorRenderer::valueOf(const QgsFeature& feature,
                                              QgsRenderContext& context) const {
    const auto holds = [&context](const std::unique_ptr<QgsExpression>& condition) {
        return condition && condition->evaluate(&context.expressionContext()).toBool();
    };
    if (holds(mIsHidden)) {
        return std::nullopt;
    }
    if (holds(mIsFill)) {
        return NAN;
    }
    return numberIn(mExpression ? mExpression->evaluate(&context.expressionContext())
                                : feature.attribute(mAttrNum));
}

std::optional<VectorRenderer::Place> VectorRenderer::placeOf(const QgsFeature& feature,
                                                             QgsRenderContext& context) const {
    const auto own = mStyle.scale() ? valueOf(feature, context) : std::nullopt;
    if (!own) {
        return std::nullopt;
    }
    const double value = mStyle.scale()->wrapped(*own);
    if (std::isnan(value) && !mStyle.scale()->table().missing) {
        return std::nullopt;
    }
    const int range = std::isnan(value) ? static_cast<int>(mRanges.size()) - 1
                                        : static_cast<int>(mStyle.scale()->entryOf(value));
    const auto row = rowOf(mRows, static_cast<std::size_t>(range), value);
    const bool isChecked = mRanges[row ? static_cast<int>(mRows[*row].shown) : range].renderState();
    return mCounting || isChecked ? std::optional(Place{range, row}) : std::nullopt;
}

QgsSymbol* VectorRenderer::originalSymbolForFeature(const QgsFeature& feature,
                                                    QgsRenderContext& context) const {
    const auto place = placeOf(feature, context);
    return place ? mRanges[place->range].symbol() : nullptr;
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
