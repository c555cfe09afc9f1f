#pragma once

#include <qgsexpression.h>
#include <qgsfields.h>

#include <QString>
#include <QVariant>

#include "engine/options/value_options.h"

class QgsVectorLayer;

namespace midtone {

/// NaN for NULL and for anything else that is not a number.
[[nodiscard]] double numberIn(const QVariant& value);

/// Two expressions for the number in a field or an expression.
struct NumberExpressions {
    /// NULL for anything that is not a number.
    QString orNull;
    /// For comparisons. A numeric field stands bare, so that its data source can do the filtering.
    QString toCompare;
};

[[nodiscard]] NumberExpressions numberExpressions(const QString& value, const QgsFields& fields);

/// The first numeric field, passing over a primary key if there is another. Empty if none.
[[nodiscard]] QString firstNumericField(const QgsFields& fields, const QList<int>& primaryKey);

/// Throws BadOption for options that an open vector layer has no use for, and BadData if the layer
/// has nothing to color.
void checkVectorValues(const QgsVectorLayer& layer, const ValueOptions& options);

/// Reads numbers that a field or an expression gives as text with this mark.
[[nodiscard]] QString readingAsNumber(const QString& term, DecimalMark mark);

/// One field name or expression for all that the selection asks, so that QGIS's own renderer can
/// work out the same values. Features that fail `where` get NULL.
/// Throws BadData for a field of text whose decimal mark is in doubt.
[[nodiscard]] QString valueExpression(const QString& field, const ValueOptions& valueOptions,
                                      const QgsVectorLayer& layer);

/// For a panel: the same with nothing selected. A field in doubt stays, for its fit to explain.
[[nodiscard]] QString readableValue(const QString& field, const QgsVectorLayer& layer);

/// From a field's name or an expression. Throws BadOption if it is neither.
[[nodiscard]] QgsExpression preparedExpression(const QgsFields& fields, const QString& text,
                                               const QgsExpressionContext& context);

}  // namespace midtone
