#pragma once

#include <qgscoordinatetransform.h>
#include <qgsexpression.h>
#include <qgsfields.h>

#include <span>

#include "engine/hexagons/bins.h"
#include "engine/options/options.h"
#include "engine/survey/fill_values.h"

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

    /// Warns of fill values among the points', which an aggregate would hide.
    [[nodiscard]] Notes notes() const { return fillNotes(mFills.fills()); }

  private:
    Bins mBins;
    FillWatch mFills;
    QgsCoordinateTransform mToMap;
    QgsExpression mValue;
};

/// Transforms a point, and returns whether it has a place on the map.
[[nodiscard]] bool project(const QgsCoordinateTransform& toMap, Point& point);
[[nodiscard]] QgsGeometry polygonOf(std::span<const Point> corners);

}  // namespace midtone
