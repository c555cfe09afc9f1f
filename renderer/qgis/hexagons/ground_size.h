#pragma once

#include <qgscoordinatereferencesystem.h>
#include <qgspointxy.h>

#include <optional>

class QgsCoordinateTransformContext;
class QgsMapLayer;

// A radius in kilometers is true in the middle of its layer, whatever the map's CRS.
namespace midtone {

/// Gives the longitude and latitude of a layer's middle, or nothing if it has no place on Earth.
[[nodiscard]] std::optional<QgsPointXY> middleOf(const QgsMapLayer& layer);

/// Gives the side, in the map's units, of a square that covers a square kilometer at this place.
/// Without a place in the CRS's area of use, the map's scale is taken to be true. Throws BadData.
[[nodiscard]] double unitsAKilometer(const QgsCoordinateReferenceSystem& crs,
                                     const std::optional<QgsPointXY>& place,
                                     const QgsCoordinateTransformContext& context);

}  // namespace midtone
