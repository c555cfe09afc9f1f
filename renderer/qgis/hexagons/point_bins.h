#pragma once

#include <qgscoordinatetransform.h>
#include <qgsexpression.h>
#include <qgsfields.h>

#include "engine/hexagons/bins.h"
#include "engine/options/options.h"

class QgsExpressionContext;
class QgsFeature;

namespace midtone {

/// Gathers features' points into hexagons, with the value that the options ask for.
class PointBins {
  public:
    /// Starts empty bins, with the radius in the units that `toMap` leads to. Throws BadOption.
    PointBins(const Options& options, double radius, const QgsCoordinateTransform& toMap,
              const QgsFields& fields, const QgsExpressionContext& context);

    /// Adds a feature's points, except those without a place on the map and those beyond `within`,
    /// unless that is null. The context must hold the feature. Throws BadData.
    void add(const QgsFeature& feature, const QgsExpressionContext& context,
             const QgsRectangle& within = {});

    [[nodiscard]] const Bins& bins() const noexcept { return mBins; }

  private:
    Bins mBins;
    QgsCoordinateTransform mToMap;
    QgsExpression mValue;
};

/// Transforms a point, and returns whether it has a place on the map.
[[nodiscard]] bool project(const QgsCoordinateTransform& toMap, Point& point);
[[nodiscard]] QgsGeometry polygonOf(const std::array<Point, 6>& corners);

}  // namespace midtone
