#include "renderer/qgis/values/text_fields.h"

#include <qgsexpression.h>
#include <qgsexpressioncontext.h>
#include <qgsexpressionnodeimpl.h>
#include <qgsvectorlayer.h>

#include <QFile>
#include <QTextCodec>
#include <QUrlQuery>
#include <set>

#include "engine/base/errors.h"
#include "engine/tables/field_term.h"
#include "engine/tables/qgis_expression.h"
#include "engine/tables/table_text.h"
#include "renderer/qgis/compat.h"
#include "renderer/qgis/qt_values.h"
#include "renderer/qgis/values/layer_file.h"

namespace midtone {
namespace {

// Not by the provider's own filter, which complains of text that is compared with a number.
void forFeaturesWhere(const QgsVectorLayer& layer, const QString& condition,
                      const std::function<void(const QgsFeature&)>& visit) {
    QgsExpressionContext context = layer.createExpressionContext();
    QgsExpression test(condition);
    test.prepare(&context);
    QgsFeatureIterator features = layer.getFeatures();
    for (QgsFeature feature; features.nextFeature(feature);) {
        context.setFeature(feature);
        if (test.evaluate(&context).toBool()) {
            visit(feature);
        }
    }
}

std::set<std::string> textsOf(const QgsVectorLayer& layer, int index, const ValueOptions& options) {
    // In order, so that the same table always gives the same expression and the same messages.
    std::set<std::string> texts;
    if (options.where) {
        forFeaturesWhere(layer, qtText(*options.where), [&](const QgsFeature& feature) {
            texts.insert(feature.attribute(index).toString().toStdString());
        });
    } else {
        for (const QVariant& value : layer.uniqueValues(index)) {
            texts.insert(value.toString().toStdString());
        }
    }
    return texts;
}

/// Nothing unless the operand is a field of text that holds numbers, and no codes.
std::optional<QString> asNumbers(const QgsExpressionNode* operand, const QgsVectorLayer& layer) {
    const auto* const name = dynamic_cast<const QgsExpressionNodeColumnRef*>(operand);
    const int index = name != nullptr ? layer.fields().lookupField(name->name()) : -1;
    if (index < 0 || !compat::holdsText(layer.fields().at(index))) {
        return std::nullopt;
    }
    try {
        TextColumn column(name->name().toStdString(), true, std::nullopt);
        for (const std::string& text : textsOf(layer, index, {})) {
            column.add(text);
        }
        return column.hasCodes() ? std::nullopt
                                 : std::optional(qtText(readingAsNumber(name->dump().toStdString(),
                                                                        column.spelling())));
    } catch (const BadData&) {
        return std::nullopt;
    }
}

/// QGIS puts two texts in the alphabet's order, and so a number beside any text that it cannot
/// read. Gives nothing for a condition that needs no help.
std::optional<QString> comparingNumbers(const QgsExpressionNode* node,
                                        const QgsVectorLayer& layer) {
    using Operation = QgsExpressionNodeBinaryOperator;
    if (const auto* const negation = dynamic_cast<const QgsExpressionNodeUnaryOperator*>(node)) {
        const auto inner = comparingNumbers(negation->operand(), layer);
        return inner ? std::optional<QString>(negation->text() + " " + *inner) : std::nullopt;
    }
    const auto* const operation = dynamic_cast<const Operation*>(node);
    if (operation == nullptr) {
        return std::nullopt;
    }
    const auto kind = operation->op();
    const bool orders = kind == Operation::boLT || kind == Operation::boLE ||
                        kind == Operation::boGT || kind == Operation::boGE;
    const auto side = [&](const QgsExpressionNode* operand) {
        return orders ? asNumbers(operand, layer) : comparingNumbers(operand, layer);
    };
    const auto left = side(operation->opLeft());
    const auto right = side(operation->opRight());
    if (!left && !right) {
        return std::nullopt;
    }
    return "(" + left.value_or("(" + operation->opLeft()->dump() + ")") + " " + operation->text() +
           " " + right.value_or("(" + operation->opRight()->dump() + ")") + ")";
}

std::string fileStartOf(const QgsVectorLayer& layer) {
    const QByteArray encoding =
        layer.providerType() == "delimitedtext"
            ? QUrlQuery(QUrl(layer.source())).queryItemValue("encoding").toUtf8()
            : layer.dataProvider()->encoding().toUtf8();
    QTextCodec* const named = QTextCodec::codecForName(encoding);
    QFile file(fileOf(layer));
    const QByteArray bytes =
        file.open(QIODevice::ReadOnly) ? file.read(kBytesToJudgeBy) : QByteArray();
    return QTextCodec::codecForUtfText(bytes,
                                       named != nullptr ? named : QTextCodec::codecForName("UTF-8"))
        ->toUnicode(bytes)
        .toStdString();
}

}  // namespace

Term termOf(const QgsVectorLayer& layer, int index, const ValueOptions& options, Notes& notes) {
    const QgsField field = layer.fields().at(index);
    return termOf(
        {field.name().toStdString(),
         compat::holdsText(field) ? std::optional(textsOf(layer, index, options)) : std::nullopt,
         pathOf(fileOf(layer)), [&layer] { return fileStartOf(layer); }},
        options, notes);
}

ValueOptions withNumericWhere(ValueOptions options, const QgsVectorLayer& layer) {
    const QgsExpression condition(qtText(options.where.value_or("")));
    if (const auto rewritten = comparingNumbers(condition.rootNode(), layer)) {
        options.where = rewritten->toStdString();
    }
    return options;
}

}  // namespace midtone
