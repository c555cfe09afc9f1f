#include "renderer/qgis/values/value_titles.h"

#include <qgsexpression.h>
#include <qgsexpressionfunction.h>
#include <qgsexpressionnodeimpl.h>
#include <qgsrasterlayer.h>

#include <QCache>
#include <cmath>
#include <map>
#include <mutex>

#include "engine/base/number_format.h"
#include "engine/legend/titles.h"
#include "renderer/gdal/gdal_errors.h"
#include "renderer/gdal/metadata.h"
#include "renderer/qgis/qt_values.h"
#include "renderer/qgis/values/feature_value.h"
#include "renderer/qgis/values/gdal_source.h"
#include "renderer/qgis/values/raster_cells.h"

namespace midtone {
namespace {

constexpr int kLongestExpression = 48;

BandMetadata metadataInFile(const QString& source, int band) {
    constexpr int kMostBands = 1000;
    static std::mutex mutex;
    static QCache<QString, BandMetadata> known(kMostBands);
    const QString key = QString::number(band) + ' ' + GdalSource(source).stamp() + ' ' + source;
    const std::lock_guard lock(mutex);
    if (!known.contains(key)) {
        const FailureTrap quiet;
        const auto dataset = GdalSource(source).open();
        const bool hasBand = dataset && band >= 1 && band <= dataset->GetRasterCount();
        known.insert(key, new BandMetadata(hasBand ? bandListOf(*dataset).metadataOf(band)
                                                   : BandMetadata()));
    }
    return *known[key];
}

/// Looks through what only turns text into numbers, or leaves some values out.
const QgsExpressionNode* bare(const QgsExpressionNode* node) {
    if (const auto* const choice = dynamic_cast<const QgsExpressionNodeCondition*>(node)) {
        const bool onlyFilters = choice->conditions().size() == 1 && choice->elseExp() == nullptr;
        return onlyFilters ? bare(choice->conditions().front()->thenExp()) : node;
    }
    const auto* const call = dynamic_cast<const QgsExpressionNodeFunction*>(node);
    static const QStringList kReading{"try", "to_real", "replace", "regexp_replace", "nullif"};
    return call != nullptr && call->args() != nullptr && call->args()->count() > 0 &&
                   kReading.contains(QgsExpression::Functions()[call->fnIndex()]->name())
               ? bare(call->args()->list().front())
               : node;
}

/// Empty for anything but arithmetic. `precedence` is that of the operation around the node.
QString arithmeticOf(const QgsExpressionNode* given, const QgsFields& fields, int precedence) {
    using Operation = QgsExpressionNodeBinaryOperator;
    const QgsExpressionNode* const node = bare(given);
    if (const auto* const column = dynamic_cast<const QgsExpressionNodeColumnRef*>(node)) {
        const int index = fields.lookupField(column->name());
        return index >= 0 ? fields.at(index).displayName() : column->name();
    }
    if (const auto* const literal = dynamic_cast<const QgsExpressionNodeLiteral*>(node)) {
        const double number = numberIn(literal->value());
        return std::isfinite(number) ? qtText(formatted(number, {.separators = localSeparators()}))
                                     : QString();
    }
    static const std::map<int, const char*> kSigns{{Operation::boPlus, " + "},
                                                   {Operation::boMinus, " − "},
                                                   {Operation::boMul, " × "},
                                                   {Operation::boDiv, " / "}};
    const auto* const operation = dynamic_cast<const Operation*>(node);
    if (operation == nullptr || !kSigns.contains(operation->op())) {
        return {};
    }
    const QString left = arithmeticOf(operation->opLeft(), fields, operation->precedence());
    const QString right = arithmeticOf(operation->opRight(), fields, operation->precedence() + 1);
    if (left.isEmpty() || right.isEmpty()) {
        return {};
    }
    const QString both = left + qtText(kSigns.at(operation->op())) + right;
    return operation->precedence() < precedence ? QString("(" + both + ")") : both;
}

}  // namespace

std::string titleOfBand(const QgsRasterLayer& layer, int band, const ValueOptions& options) {
    // QGIS changes the band only in the copy that it draws with, so no one date would stay true.
    const bool steps = stepsThroughBands(layer, band);
    // Multiplied values are in another unit.
    const std::string own =
        layer.isValid() && layer.providerType() == "gdal"
            ? titleOf(metadataInFile(layer.dataProvider()->dataSourceUri(), band), !options.times,
                      !steps)
            : "";
    return own.empty() && layer.bandCount() > 1 && !options.takesAllBands() && !steps
               ? QObject::tr("Band %1").arg(band).toStdString()
               : own;
}

QStringList stepsOfBands(const QgsRasterLayer& layer) {
    if (!layer.isValid() || layer.providerType() != "gdal" || !layer.bandName(1).contains('=')) {
        return {};
    }
    // The panel asks whenever it is made anew.
    constexpr int kMostFiles = 16;
    static QCache<QString, QStringList> known(kMostFiles);
    const GdalSource source(layer.dataProvider()->dataSourceUri());
    const QString key = source.stamp() + ' ' + layer.dataProvider()->dataSourceUri();
    if (!known.contains(key)) {
        auto steps = std::make_unique<QStringList>();
        const FailureTrap quiet;
        if (const auto dataset = source.open()) {
            const BandList bands = bandListOf(*dataset);
            for (int band = 1; band <= bands.count; ++band) {
                *steps << qtText(stepOf(bands.metadataOf(band)));
            }
        }
        known.insert(key, steps.release());
    }
    return *known[key];
}

std::string titleOfValue(const QString& value, const QgsFields& fields) {
    if (const int index = fields.lookupField(value); index >= 0) {
        return fields.at(index).displayName().toStdString();
    }
    const QgsExpression expression(value);
    const QString arithmetic = arithmeticOf(expression.rootNode(), fields, 0);
    const QString text = arithmetic.isEmpty() ? value.simplified().remove('"') : arithmetic;
    return text.size() <= (arithmetic.isEmpty() ? 1 : 2) * kLongestExpression ? text.toStdString()
                                                                              : "";
}

}  // namespace midtone
