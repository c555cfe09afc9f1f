#pragma once

#include <qgsexpression.h>
#include <qgsfields.h>

#include <QString>
#include <QVariant>

#include "engine/selection.h"

namespace midtone {

/// NaN for NULL and for anything else that is not a number.
[[nodiscard]] double numberIn(const QVariant& value);

/// The first numeric field, passing over a primary key if there is another. Empty if none.
[[nodiscard]] QString firstNumericField(const QgsFields& fields, const QList<int>& primaryKey);

/// One field name or expression for all that the selection asks, so that QGIS's own renderer can
/// work out the same values. Features that fail `where` get NULL.
[[nodiscard]] QString valueExpression(const QString& field, const Selection& selection,
                                      const QgsFields& fields);

/// From a field's name or an expression. Throws BadOption if it is neither.
[[nodiscard]] QgsExpression preparedExpression(const QgsFields& fields, const QString& text,
                                               const QgsExpressionContext& context);

}  // namespace midtone
