#include "renderer/qgis/values/feature_value.h"

#include <qgsexpressionfunction.h>
#include <qgsvectorlayer.h>

#include <QStringList>
#include <algorithm>
#include <cmath>
#include <limits>

#include "engine/base/errors.h"
#include "engine/base/text.h"
#include "engine/tables/field_names.h"
#include "engine/tables/qgis_expression.h"
#include "renderer/qgis/compat.h"
#include "renderer/qgis/qt_values.h"
#include "renderer/qgis/values/text_fields.h"

namespace midtone {
namespace {

std::vector<std::string> fieldNamesOf(const QgsFields& fields) {
    std::vector<std::string> names;
    for (const QString& name : fields.names()) {
        names.push_back(name.toStdString());
    }
    return names;
}

QgsExpression fieldOrExpression(const QgsFields& fields, const QString& text) {
    const int field = fields.lookupField(text);
    return {field >= 0 ? QgsExpression::quotedColumnRef(fields.at(field).name()) : text};
}

}  // namespace

double numberIn(const QVariant& value) {
    bool isNumber = false;
    const double number = value.toDouble(&isNumber);
    return isNumber && !value.isNull() ? number : std::numeric_limits<double>::quiet_NaN();
}

NumberExpressions numberExpressions(const QString& value, const QgsFields& fields) {
    const int index = fields.lookupField(value);
    const QString term = index >= 0 ? QgsExpression::quotedColumnRef(fields.at(index).name())
                                    : qtText(enclosed(value.toStdString()));
    // QGIS would compare text that is no number as text.
    const QString orNull = "try(to_real(" + term + "))";
    return {orNull, index >= 0 && fields.at(index).isNumeric() ? term : orNull};
}

void checkVectorValues(const ValueOptions& options) {
    if (options.band || options.layer || options.encoding || options.x) {
        throw BadOption(
            "band, layer, encoding, x and y do not apply to an open vector layer. Use field.");
    }
}

void checkHasGeometry(const QgsVectorLayer& layer) {
    if (layer.isValid() && !layer.isSpatial()) {
        throw BadData("The layer has no geometry to color. Join it to one that has.");
    }
}

QString valueExpression(const ValueOptions& options, const QgsVectorLayer& layer, Notes& notes) {
    // As an expression, the name of a year that the table lacks would be that number.
    if (const QString field = qtText(options.field.value_or(""));
        field.size() == 4 && field.toInt() >= 1000 && layer.fields().lookupField(field) < 0 &&
        !options.divideBy) {
        throw BadOption("The layer has no field \"{}\". The fields are {}.", field.toStdString(),
                        namesNear(fieldNamesOf(layer.fields()), field.toStdString()));
    }
    return qtText(valueExpression(options, [&](const std::string& name) {
        const int index = layer.fields().lookupField(qtText(name));
        return index >= 0 ? termOf(layer, index, options, notes) : Term{enclosed(name)};
    }));
}

bool usesOnlyStoredFields(const QgsVectorLayer& layer, const QString& text) {
    const QgsExpression expression = fieldOrExpression(layer.fields(), text);
    const auto isStored = [stored = layer.dataProvider()->fields()](const QString& name) {
        return stored.lookupField(name) >= 0;
    };
    const auto isPure = [](const QString& name) {
        const auto* const function =
            QgsExpression::Functions().value(QgsExpression::functionIndex(name));
        return function != nullptr &&
               QStringList{"Math", "Conversions", "Conditionals", "String"}.contains(
                   function->group());
    };
    return std::ranges::all_of(expression.referencedColumns(), isStored) &&
           std::ranges::all_of(expression.referencedFunctions(), isPure);
}

QgsExpression preparedExpression(const QgsFields& fields, const QString& text,
                                 const QgsExpressionContext& context) {
    if (text.trimmed().isEmpty()) {
        throw BadOption("No value is chosen. Choose a numeric field, or write an expression.");
    }
    QgsExpression expression = fieldOrExpression(fields, text);
    if (expression.hasParserError() || !expression.prepare(&context)) {
        const QString reason = expression.hasParserError() ? expression.parserErrorString()
                                                           : expression.evalErrorString();

        throw BadOption("{} is neither a field nor a valid expression: {}. The fields are {}.",
                        text.toStdString(), reason.simplified().toStdString(),
                        namesNear(fieldNamesOf(fields), text.toStdString()));
    }
    return expression;
}

}  // namespace midtone
