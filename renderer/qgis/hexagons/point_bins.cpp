#include "renderer/qgis/hexagons/point_bins.h"

#include <qgsexception.h>
#include <qgsfeature.h>
#include <qgsgeometry.h>

#include <algorithm>

#include "renderer/qgis/qt_values.h"
#include "renderer/qgis/values/feature_value.h"

namespace midtone {

PointBins::PointBins(const Options& options, double radius, const QgsCoordinateTransform& toMap,
                     const QgsFields& fields, const QgsExpressionContext& context,
                     const LeftOut& known)
    : mBins(options, radius),
      mOptions(options.values),
      mKnown{mOptions.hasNoFills ? std::set<double>() : known.fills},
      mToMap(toMap) {
    if (const auto& field = mOptions.field) {
        mValue = preparedExpression(fields, qtText(*field), context);
        mOperands = Operands(mValue, fields, mOptions);
        mFills = OperandWatch(mOperands.names().empty() ? std::vector{*field} : mOperands.names());
    }
}

void PointBins::finish(DrawnHexagons& drawing) {
    Findings found = mFills.findings(mOptions);
    found.leftOut.merge(mKnown);
    for (const auto& [point, value, suspect] : std::exchange(mHeld, {})) {
        mBins.add(point, found.leftOut.fills.contains(suspect) ? NAN : value);
    }
    Origin origin = Origin::of(ValueKind::Features, mOptions);
    origin.addSignIf(mHasMetNoData, Sign::MetNoData);
    append(found.notes, unmatchedNotes(origin));
    drawing.lattice = mBins.lattice();
    drawing.hexagons = mBins.hexagons();
    drawing.notes = found.notes;
    drawing.origin = {.options = {.hasNoFills = mOptions.hasNoFills}, .leftOut = found.leftOut};
}

void PointBins::add(const QgsFeature& feature, const QgsExpressionContext& context,
                    const QgsRectangle& within) {
    double value = mValue.isValid() ? numberIn(mValue.evaluate(&context)) : 0;
    const std::array result{value};
    const auto operands =
        mOperands.names().empty() ? std::span<const double>(result) : mOperands.of(feature);
    if (mOptions.nodata &&
        std::ranges::find_first_of(operands, *mOptions.nodata) != operands.end()) {
        mHasMetNoData = true;
        value = NAN;
    } else if (!std::isnan(value)) {
        mFills.add(operands);
    }
    const auto suspect =
        std::ranges::find_if(operands, [](double number) { return isUsualFill(number); });
    const QgsGeometry geometry = feature.geometry();
    const auto addPoint = [&](const QgsPoint& vertex) {
        Point point{vertex.x(), vertex.y()};
        if (project(mToMap, point) &&
            (within.isNull() || within.contains(QgsPointXY(point.x, point.y)))) {
            if (suspect != operands.end() && !mOptions.hasNoFills) {
                mHeld.push_back({point, value, *suspect});
            } else {
                mBins.add(point, value);
            }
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
