#pragma once

#include <qgscoordinatereferencesystem.h>
#include <qgsrectangle.h>

#include <QStringList>
#include <optional>

class QgsExpressionContext;

namespace midtone {

/// What a print layout's map shows, exactly. A drawing's own measures are rounded to its pixels.
struct LayoutMap {
    QgsRectangle view;
    QgsCoordinateReferenceSystem crs;
    double unitsAMillimeter;
    double scale;
    QStringList layerIds;
    /// A text that is the same for maps that show the same.
    QString key;
};

/// Reads the map from the variables that a layout gives it, and its linked legend. Gives nothing
/// outside a layout.
[[nodiscard]] std::optional<LayoutMap> layoutMapIn(const QgsExpressionContext& context);

}  // namespace midtone
