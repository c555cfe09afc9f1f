#pragma once

#include <qgscoordinatetransform.h>
#include <qgsexpression.h>
#include <qgsfields.h>

#include <span>

#include "engine/hexagons/bins.h"
#include "engine/options/options.h"
#include "engine/survey/fill_values.h"
#include "renderer/qgis/hexagons/drawn_hexagons.h"
#include "renderer/qgis/values/operands.h"

class QgsExpressionContext;
class QgsFeature;

namespace midtone {

/// Gathers features' points into hexagons, with the value that the options ask for.
class PointBins {
  public:
    /// Starts empty bins, with the radius in the units that `toMap` leads to. Fill values that are
    /// `known` need not be found again. Throws BadOption.
    PointBins(const Options& options, double radius, const QgsCoordinateTransform& toMap,
              const QgsFields& fields, const QgsExpressionContext& context,
              const LeftOut& known = {});

    /// Adds a feature's points, except those without a place on the map and those beyond `within`,
    /// unless that is null. The context must hold the feature. Throws BadData.
    void add(const QgsFeature& feature, const QgsExpressionContext& context,
             const QgsRectangle& within = {});

    /// Decides which values stand for no data, and gives the drawing its hexagons and notes.
    void finish(DrawnHexagons& drawing);

  private:
    /// A point whose value comes of a number that may turn out to be a fill value.
    struct Held {
        Point point;
        double value;
        double suspect;
    };

    Bins mBins;
    ValueOptions mOptions;
    LeftOut mKnown;
    QgsCoordinateTransform mToMap;
    QgsExpression mValue;
    Operands mOperands;
    OperandWatch mFills;
    std::vector<Held> mHeld;
    bool mHasMetNoData = false;
};

/// Transforms a point, and returns whether it has a place on the map.
[[nodiscard]] bool project(const QgsCoordinateTransform& toMap, Point& point);
[[nodiscard]] QgsGeometry polygonOf(std::span<const Point> corners);

}  // namespace midtone
