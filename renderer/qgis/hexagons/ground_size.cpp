#include "renderer/qgis/hexagons/ground_size.h"

#include <qgsdistancearea.h>
#include <qgsexception.h>
#include <qgsmaplayer.h>
#include <qgsunittypes.h>

#include <cmath>

#include "engine/base/errors.h"
#include "engine/base/number_text.h"
#include "renderer/qgis/compat.h"

namespace midtone {
namespace {

QgsCoordinateReferenceSystem lonLatCrs() {
    return QgsCoordinateReferenceSystem::fromEpsgId(4326);
}

/// A regional CRS is about true in its region, and is distorted beyond use far from it.
bool isMeantFor(const QgsCoordinateReferenceSystem& crs, const QgsPointXY& place) {
    const QgsRectangle area = crs.bounds();
    const double west = area.xMinimum();
    const double east = area.xMaximum();
    if (crs.isGeographic() || area.isNull() || west == east) {
        return true;
    }
    // The area may reach across 180°.
    const bool isBetween = west < east ? west <= place.x() && place.x() <= east
                                       : west <= place.x() || place.x() <= east;
    return isBetween && area.yMinimum() <= place.y() && place.y() <= area.yMaximum();
}

}  // namespace

std::optional<QgsPointXY> middleOf(const QgsMapLayer& layer) {
    if (!layer.crs().isValid() || layer.extent().isNull()) {
        return std::nullopt;
    }
    try {
        const QgsPointXY middle =
            QgsCoordinateTransform(layer.crs(), lonLatCrs(), layer.transformContext())
                .transform(layer.extent().center());
        // A further point should not move the hexagons, and a pole has no scale in degrees.
        return QgsPointXY(std::round(middle.x() * 10) / 10,
                          std::clamp(std::round(middle.y() * 10) / 10, -89.0, 89.0));
    } catch (const QgsCsException&) {
        return std::nullopt;
    }
}

double unitsAKilometer(const QgsCoordinateReferenceSystem& crs,
                       const std::optional<QgsPointXY>& place,
                       const QgsCoordinateTransformContext& context) {
    if (!crs.isValid()) {
        throw BadData("A radius in kilometers needs a CRS. Set one, or use map units.");
    }
    const double nominal = QgsUnitTypes::fromUnitToUnitFactor(compat::kKilometers, crs.mapUnits());
    if (!place || !isMeantFor(crs, *place)) {
        return nominal;
    }
    constexpr double kStep = 0.001;
    const QgsPointXY east(place->x() + (place->x() > 0 ? -kStep : kStep), place->y());
    const QgsPointXY north(place->x(), place->y() + kStep);
    QgsDistanceArea ground;
    ground.setSourceCrs(lonLatCrs(), context);
    ground.setEllipsoid("WGS84");
    try {
        const QgsCoordinateTransform toMap(lonLatCrs(), crs, context);
        const QgsPointXY middle = toMap.transform(*place);
        const double onMap =
            (toMap.transform(east) - middle).crossProduct(toMap.transform(north) - middle);
        const double onGround =
            ground.measureLine(*place, east) * ground.measureLine(*place, north) / 1e6;
        // Rounded, an equal-area map has just the hexagons of a radius in its own units.
        const double scale = roundToDigits(std::sqrt(std::abs(onMap) / onGround) / nominal, 3);
        return std::isnormal(scale) ? nominal * scale : nominal;
    } catch (const QgsCsException&) {
        return nominal;
    }
}

}  // namespace midtone
