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

/// Names the first numeric field, taking an unlikely one only if there is no other. Empty if none.
[[nodiscard]] QString firstNumericField(const QgsFields& fields, const QList<int>& unlikely);

/// Names the field that a panel starts with. Primary keys and coordinates are the unlikely ones.
[[nodiscard]] QString likeliestField(const QgsVectorLayer& layer);

/// Gives the options' field, or else the default of scripts: the first numeric one that is not the
/// primary key.
[[nodiscard]] QString fieldOf(const QgsVectorLayer& layer, const ValueOptions& values);

/// Throws BadOption for options that an open vector layer has no use for.
void checkVectorValues(const ValueOptions& options);

/// Throws BadData if the layer has nothing to color.
void checkHasGeometry(const QgsVectorLayer& layer);

/// Warns if no feature has any value of `nodata`. A fit cannot tell, once that is in an expression.
[[nodiscard]] Notes noDataNotes(const QString& field, const ValueOptions& options,
                                const QgsVectorLayer& layer);

/// Gives one field name or expression for all that the value options ask, so that QGIS's own
/// renderer can work out the same values. Features that fail `where` get NULL.
/// Throws BadData for a field of text that TextColumn refuses.
[[nodiscard]] QString valueExpression(const QString& field, const ValueOptions& given,
                                      const QgsVectorLayer& layer);

/// Calls valueExpression with no options, for a panel. A field in doubt stays; its fit says why.
[[nodiscard]] QString readableValue(const QString& field, const QgsVectorLayer& layer);

/// Tells whether a field or an expression needs only what the provider stores in each feature: no
/// join, virtual field, variable, other feature or other layer.
[[nodiscard]] bool usesOnlyStoredFields(const QgsVectorLayer& layer, const QString& text);

/// Prepares a field's name or an expression for evaluation. Throws BadOption if it is neither.
[[nodiscard]] QgsExpression preparedExpression(const QgsFields& fields, const QString& text,
                                               const QgsExpressionContext& context);

}  // namespace midtone
