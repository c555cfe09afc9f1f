#pragma once

#include <QString>

#include "engine/options/options.h"

class QgsFeatureRenderer;
class QgsRasterRenderer;

// What a layer keeps when its renderer changes to one of our types, or back.
class QgsRasterLayer;

namespace midtone {

/// Gives the options to start a type with. They keep what still applies of our other type, or a
/// stock renderer's classes as manual ones. A diverging type's center is 0. `present` may be null.
[[nodiscard]] Options startingOptions(const QgsRasterRenderer* present, const QString& type);
[[nodiscard]] Options startingOptions(const QgsFeatureRenderer* present, const QString& type);

/// Gives a recipe without a ramp the one that a raster starts with. About a center that is blue
/// below and red above, as cold and warm are.
[[nodiscard]] Recipe withRampForCells(Recipe recipe);

/// Lets QGIS's own styling pages take over our classes, though they go by a renderer's type name.
/// QGIS sets their functions when it first shows the panel, so this must come after that.
void handClassesToStockPages();

/// Gives a raster the stock renderer for its own colors: a picture's, or one for each of a band's
/// values.
void showOwnColors(QgsRasterLayer& layer, int band, bool isPicture);

}  // namespace midtone
