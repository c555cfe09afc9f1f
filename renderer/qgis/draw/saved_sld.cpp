#include "renderer/qgis/draw/saved_sld.h"

#include <fmt/format.h>
#include <qgsexpression.h>
#include <qgsexpressionnodeimpl.h>

#include <cmath>
#include <map>

#include "engine/base/text.h"
#include "engine/export/export.h"
#include "renderer/qgis/qt_values.h"
#include "renderer/qgis/values/feature_value.h"

namespace midtone {
namespace {

/// Puts the first element of this name in the text in place of an old one.
void replaceElement(const QDomNode& old, const std::string& xml, const QString& name) {
    QDomDocument document;
    document.setContent(qtText(xml));
    old.parentNode().replaceChild(
        old.ownerDocument().importNode(document.elementsByTagName(name).at(0), true), old);
}

std::string propertyOf(const QString& field) {
    return "<ogc:PropertyName>" + escapedForXml(field.toStdString()) + "</ogc:PropertyName>";
}

/// Writes arithmetic on fields, and notes those and its divisors. Gives empty text for anything
/// else.
std::string ogcOf(const QgsExpressionNode* node, SldValue& value) {
    using Operation = QgsExpressionNodeBinaryOperator;
    if (const auto* const column = dynamic_cast<const QgsExpressionNodeColumnRef*>(node)) {
        value.fields.push_back(column->name().toStdString());
        return propertyOf(column->name());
    }
    if (const auto* const literal = dynamic_cast<const QgsExpressionNodeLiteral*>(node)) {
        const double number = numberIn(literal->value());
        return std::isnan(number) ? "" : fmt::format("<ogc:Literal>{}</ogc:Literal>", number);
    }
    if (const auto* const sign = dynamic_cast<const QgsExpressionNodeUnaryOperator*>(node)) {
        const std::string size = sign->op() == QgsExpressionNodeUnaryOperator::uoMinus
                                     ? ogcOf(sign->operand(), value)
                                     : "";
        return size.empty() ? "" : "<ogc:Mul><ogc:Literal>-1</ogc:Literal>" + size + "</ogc:Mul>";
    }
    const std::map<int, std::string> names{{Operation::boPlus, "Add"},
                                           {Operation::boMinus, "Sub"},
                                           {Operation::boMul, "Mul"},
                                           {Operation::boDiv, "Div"}};
    const auto* const operation = dynamic_cast<const Operation*>(node);
    if (operation == nullptr || !names.contains(operation->op())) {
        return "";
    }
    const std::string left = ogcOf(operation->opLeft(), value);
    const std::string right = ogcOf(operation->opRight(), value);
    if (operation->op() == Operation::boDiv &&
        !operation->opRight()->referencedColumns().isEmpty()) {
        value.divisors.push_back(right);
    }
    return left.empty() || right.empty()
               ? ""
               : fmt::format("<ogc:{0}>{1}{2}</ogc:{0}>", names.at(operation->op()), left, right);
}

SldValue sldValueOf(const QString& text) {
    // A renderer does not know its layer's fields, and 2017 or a-b may be the name of one.
    const QgsExpression expression(text.contains('"') || text.contains(' ') ? text : QString());
    SldValue value;
    value.xml = ogcOf(expression.rootNode(), value);
    return value.xml.empty() || value.fields.empty()
               ? SldValue{propertyOf(text), {text.toStdString()}}
               : value;
}

}  // namespace

void mendRasterSld(const QDomElement& parent, const Scale& scale, const CellFormat& stored) {
    if (const QDomNode old = parent.elementsByTagName("sld:ColorMap").at(0); !old.isNull()) {
        const std::string sld =
            rasterSld(scale, stepsForCells(scale, withoutUnpacking(stored)), {}).text;
        replaceElement(
            old,
            replaced(replaced(sld, "<ColorMap", "<sld:ColorMap"), "</ColorMap", "</sld:ColorMap"),
            "sld:ColorMap");
    }
}

void mendVectorSld(const QDomElement& parent, const Scale& scale, const QString& value) {
    const auto filters = sldFilters(scale, sldValueOf(value));
    const QDomNodeList rules = parent.elementsByTagName("se:Rule");
    for (int i = 0; rules.count() == std::ssize(filters) && i < rules.count(); ++i) {
        QDomNode rule = rules.at(i);
        QDomNode old = rule.firstChild();
        while (!old.isNull() && !old.nodeName().endsWith("Filter")) {
            old = old.nextSibling();
        }
        if (old.isNull()) {
            old = rule.insertAfter(rule.ownerDocument().createElement("ogc:Filter"),
                                   rule.firstChildElement("se:Description"));
        }
        replaceElement(old,
                       R"(<ogc:Filter xmlns:ogc="http://www.opengis.net/ogc">)" +
                           filters[static_cast<std::size_t>(i)] + "</ogc:Filter>",
                       "ogc:Filter");
    }
}

}  // namespace midtone
