#include "renderer/qgis/values/operands.h"

#include <qgsexpressionfunction.h>
#include <qgsexpressionnodeimpl.h>

#include <algorithm>
#include <cmath>

#include "engine/base/number_text.h"
#include "engine/base/text.h"
#include "engine/survey/fill_values.h"
#include "renderer/qgis/qt_values.h"
#include "renderer/qgis/values/feature_value.h"

namespace midtone {
namespace {

void addOperands(const QgsExpressionNode* node, QStringList& names) {
    using Operation = QgsExpressionNodeBinaryOperator;
    if (const auto* const column = dynamic_cast<const QgsExpressionNodeColumnRef*>(node)) {
        names << column->name();
    } else if (const auto* const sign = dynamic_cast<const QgsExpressionNodeUnaryOperator*>(node)) {
        addOperands(sign->operand(), names);
    } else if (const auto* const operation = dynamic_cast<const Operation*>(node);
               operation != nullptr && operation->op() >= Operation::boPlus) {
        addOperands(operation->opLeft(), names);
        addOperands(operation->opRight(), names);
    } else if (const auto* const call = dynamic_cast<const QgsExpressionNodeFunction*>(node);
               call != nullptr && call->args() != nullptr) {
        // These functions may leave some of their arguments unevaluated.
        static const QStringList kChoosing{"if", "coalesce", "max", "min"};
        const bool chooses =
            kChoosing.contains(QgsExpression::Functions()[call->fnIndex()]->name());
        for (const QgsExpressionNode* const argument :
             call->args()->list().mid(0, chooses ? 0 : -1)) {
            addOperands(argument, names);
        }
    } else if (const auto* const choice = dynamic_cast<const QgsExpressionNodeCondition*>(node)) {
        // Of several ways to the value, a feature takes only one.
        if (choice->conditions().size() == 1 && choice->elseExp() == nullptr) {
            addOperands(choice->conditions().front()->thenExp(), names);
        }
    }
}

}  // namespace

Operands::Operands(const QgsExpression& expression, const QgsFields& fields,
                   const ValueOptions& options)
    : mText(expression.expression().toStdString()),
      mNoData(options.nodata.value_or(std::vector<double>())) {
    QStringList found;
    addOperands(expression.rootNode(), found);
    for (const QString& name : std::as_const(found)) {
        if (const int index = fields.lookupField(name);
            index >= 0 && std::ranges::count(mIndexes, index) == 0) {
            mIndexes.push_back(index);
            mNames.push_back(fields.at(index).name().toStdString());
            mMarks.push_back(markOfReading(mText, mNames.back()));
        }
    }
    mNumbers.resize(mIndexes.size());
    for (const std::string& name : mNames) {
        mText = replaced(mText, name, "");
    }
}

std::span<const double> Operands::of(const QgsFeature& feature) {
    for (std::size_t i = 0; i < mIndexes.size(); ++i) {
        const QVariant stored = feature.attribute(mIndexes[i]);
        const auto& mark = mMarks[i];
        const double number =
            mark ? Spelling{*mark}.read(stored.toString().toStdString()) : numberIn(stored);
        const bool isNamed = std::abs(number) >= 99 && mText.size() > 2 && isUsualFill(number) &&
                             std::ranges::count(mNoData, number) == 0 &&
                             mText.find(shortestText(std::abs(number))) != std::string::npos;
        mNumbers[i] = isNamed ? NAN : number;
    }
    return mNumbers;
}

DrawnValue drawnValueOf(const QString& value, const QgsFields& fields,
                        const ValueOptions& options) {
    const int index = fields.lookupField(value);
    const std::string term = index >= 0 ? inQuotes(fields.at(index).name().toStdString())
                                        : enclosed(value.toStdString());
    return {term, Operands(QgsExpression(qtText(term)), fields, options).names(), options.where,
            [fields](const std::string& name) { return fields.lookupField(qtText(name)) >= 0; }};
}

}  // namespace midtone
