#pragma once

#include <qgsexpression.h>
#include <qgsfields.h>

#include <QString>
#include <QVariant>

#include "engine/base/note.h"
#include "engine/values/value_options.h"

class QgsVectorLayer;

namespace midtone {

/// Gives the number in a value, or NaN for NULL and for anything else that is not a number.
[[nodiscard]] double numberIn(const QVariant& value);

/// Two expressions for the number in a field or an expression.
struct NumberExpressions {
    /// The expression that gives NULL for anything that is not a number.
    QString orNull;
    /// The expression for comparisons. A numeric field stands bare, so that its source can filter.
    QString toCompare;
};

[[nodiscard]] NumberExpressions numberExpressions(const QString& value, const QgsFields& fields);

/// Throws BadOption for options that an open vector layer has no use for.
void checkVectorValues(const ValueOptions& options);

/// Throws BadData if the layer has nothing to color.
void checkHasGeometry(const QgsVectorLayer& layer);

/// Gives one field name or expression for all that the value options ask, so that QGIS's own
/// renderer can work out the same values. Features that fail `where` get NULL. Adds to the notes.
/// Throws BadData for a field of text that TextColumn refuses.
[[nodiscard]] QString valueExpression(const ValueOptions& options, const QgsVectorLayer& layer,
                                      Notes& notes);

/// Tells whether a field or an expression needs only what the provider stores in each feature: no
/// join, virtual field, variable, other feature or other layer.
[[nodiscard]] bool usesOnlyStoredFields(const QgsVectorLayer& layer, const QString& text);

/// Prepares a field's name or an expression for evaluation. Throws BadOption if it is neither.
[[nodiscard]] QgsExpression preparedExpression(const QgsFields& fields, const QString& text,
                                               const QgsExpressionContext& context);

}  // namespace midtone
