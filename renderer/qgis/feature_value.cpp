#include "renderer/qgis/feature_value.h"

#include <fmt/format.h>

#include <QStringList>
#include <cmath>
#include <limits>

#include "engine/errors.h"
#include "engine/number_text.h"
#include "renderer/qgis/qt_values.h"

namespace midtone {
namespace {

QString enclosed(const QString& expression) {
    // A comment would swallow a bracket on its own line.
    return "(" + expression + (expression.contains("--") ? "\n)" : ")");
}

QString term(const QString& fieldOrExpression, const QgsFields& fields) {
    const int index = fields.lookupField(fieldOrExpression);
    return index >= 0 ? QgsExpression::quotedColumnRef(fields.at(index).name())
                      : enclosed(fieldOrExpression);
}

// Without a point, QGIS would multiply whole numbers as integers, which overflow.
QString realLiteral(double number) {
    const QString text = qtText(shortestText(number));
    return text.contains('.') || text.contains('e') ? text : text + ".0";
}

}  // namespace

double numberIn(const QVariant& value) {
    bool isNumber = false;
    const double number = value.toDouble(&isNumber);
    return isNumber && !value.isNull() ? number : std::numeric_limits<double>::quiet_NaN();
}

QString firstNumericField(const QgsFields& fields, const QList<int>& primaryKey) {
    QString key;
    for (int i = 0; i < fields.count(); ++i) {
        if (!fields.at(i).isNumeric()) {
            continue;
        }
        if (!primaryKey.contains(i)) {
            return fields.at(i).name();
        }
        key = key.isEmpty() ? fields.at(i).name() : key;
    }
    return key;
}

QString valueExpression(const QString& field, const Selection& selection, const QgsFields& fields) {
    if (!selection.where && !selection.divideBy && !selection.times && !selection.nodata) {
        return field;
    }
    QString value = term(field, fields);
    QStringList conditions;
    if (selection.where) {
        conditions << enclosed(qtText(*selection.where));
    }
    for (const double leftOut : selection.nodata.value_or(std::vector<double>())) {
        if (std::isfinite(leftOut)) {
            conditions << value + " <> " + realLiteral(leftOut);
        }
    }
    if (selection.divideBy) {
        value += " / " + term(qtText(*selection.divideBy), fields);
    }
    if (selection.times) {
        value += " * " + realLiteral(*selection.times);
    }
    return conditions.isEmpty()
               ? value
               : "CASE WHEN " + conditions.join(" AND ") + " THEN " + value + " END";
}

QgsExpression preparedExpression(const QgsFields& fields, const QString& text,
                                 const QgsExpressionContext& context) {
    if (text.trimmed().isEmpty()) {
        throw BadOption("No value is chosen. Choose a numeric field, or write an expression.");
    }
    const int field = fields.lookupField(text);
    QgsExpression expression(field >= 0 ? QgsExpression::quotedColumnRef(fields.at(field).name())
                                        : text);
    if (expression.hasParserError() || !expression.prepare(&context)) {
        const QString reason = expression.hasParserError() ? expression.parserErrorString()
                                                           : expression.evalErrorString();
        throw BadOption(
            fmt::format("{} is neither a field nor a valid expression: {}. The fields are {}.",
                        text.toStdString(), reason.simplified().toStdString(),
                        fields.names().join(", ").toStdString()));
    }
    return expression;
}

}  // namespace midtone
