#include "renderer/qgis/hexagons/point_bins.h"

#include <qgsexception.h>
#include <qgsfeature.h>
#include <qgsgeometry.h>

#include <algorithm>

#include "renderer/qgis/qt_values.h"
#include "renderer/qgis/values/feature_value.h"

namespace midtone {

PointBins::PointBins(const Options& options, double radius, const QgsCoordinateTransform& toMap,
                     const QgsFields& fields, const QgsExpressionContext& context)
    : mBins(Lattice(radius, options.hexagons.top.value_or(Top::Pointy)),
            options.hexagons.aggregateFor(options.values.field.has_value())),
      mToMap(toMap) {
    if (const auto& field = options.values.field) {
        mValue = preparedExpression(fields, qtText(*field), context);
    }
}

void PointBins::add(const QgsFeature& feature, const QgsExpressionContext& context,
                    const QgsRectangle& within) {
    const double value = mValue.isValid() ? numberIn(mValue.evaluate(&context)) : 0;
    const QgsGeometry geometry = feature.geometry();
    const auto addPoint = [&](const QgsPoint& vertex) {
        QgsPointXY point(vertex.x(), vertex.y());
        try {
            point = mToMap.isShortCircuited() ? point : mToMap.transform(point);
        } catch (const QgsCsException&) {
            return;
        }
        if (within.isNull() || within.contains(point)) {
            mBins.add({point.x(), point.y()}, value);
        }
    };
    if (const auto* const single = qgsgeometry_cast<const QgsPoint*>(geometry.constGet())) {
        addPoint(*single);
    } else if (!geometry.isNull()) {
        std::for_each(geometry.vertices_begin(), geometry.vertices_end(), addPoint);
    }
}

QgsGeometry polygonOf(const std::array<Point, 6>& corners) {
    QgsPolylineXY ring;
    for (const auto [x, y] : corners) {
        ring.append({x, y});
    }
    ring.append(ring.front());
    return QgsGeometry::fromPolygonXY({ring});
}

}  // namespace midtone
