#pragma once

#include <QStringList>
#include <string>

#include "engine/values/value_options.h"

class QgsFields;
class QgsRasterLayer;

namespace midtone {

// What a layer's values are called in its legend, unless the style has a title.

/// Gives the band's description and unit, or without those its number among several. It is read
/// again only when the file changes.
[[nodiscard]] std::string titleOfBand(const QgsRasterLayer& layer, int band,
                                      const ValueOptions& options);

/// Gives each band's date and level, where QGIS would write time=1339. Or else it lists nothing.
[[nodiscard]] QStringList stepsOfBands(const QgsRasterLayer& layer);

/// Gives a field's alias or name, or an expression's arithmetic without what only reads or filters
/// its numbers. It is empty for an expression that is too long to be a title.
[[nodiscard]] std::string titleOfValue(const QString& value, const QgsFields& fields);

}  // namespace midtone
