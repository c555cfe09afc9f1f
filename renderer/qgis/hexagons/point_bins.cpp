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
    : mBins(options, radius), mToMap(toMap) {
    if (const auto& field = options.values.field) {
        mValue = preparedExpression(fields, qtText(*field), context);
    }
}

void PointBins::add(const QgsFeature& feature, const QgsExpressionContext& context,
                    const QgsRectangle& within) {
    const double value = mValue.isValid() ? numberIn(mValue.evaluate(&context)) : 0;
    mFills.add(value);
    const QgsGeometry geometry = feature.geometry();
    const auto addPoint = [&](const QgsPoint& vertex) {
        Point point{vertex.x(), vertex.y()};
        if (project(mToMap, point) &&
            (within.isNull() || within.contains(QgsPointXY(point.x, point.y)))) {
            mBins.add(point, value);
        }
    };
    if (const auto* const single = qgsgeometry_cast<const QgsPoint*>(geometry.constGet())) {
        addPoint(*single);
    } else if (!geometry.isNull()) {
        std::for_each(geometry.vertices_begin(), geometry.vertices_end(), addPoint);
    }
}

bool project(const QgsCoordinateTransform& toMap, Point& point) {
    try {
        if (!toMap.isShortCircuited()) {
            const QgsPointXY moved = toMap.transform(point.x, point.y);
            point = {moved.x(), moved.y()};
        }
        return true;
    } catch (const QgsCsException&) {
        return false;
    }
}

QgsGeometry polygonOf(std::span<const Point> corners) {
    QgsPolylineXY ring;
    for (const auto [x, y] : corners) {
        ring.append({x, y});
    }
    ring.append(ring.front());
    return QgsGeometry::fromPolygonXY({ring});
}

}  // namespace midtone
