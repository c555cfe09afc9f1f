#pragma once

#include "engine/options/value_options.h"

class QgsProject;
class QgsRasterLayer;

// No-data values that an older QGIS misses.
namespace midtone {

/// With GDAL 3.6, QGIS misses the no-data value of every band of a GRIB file but the first, and
/// takes 9999 for data. This asks GDAL again, and adds what it finds to `nodata`.
[[nodiscard]] ValueOptions withGribNoData(QgsRasterLayer& layer, int band,
                                          ValueOptions valueOptions);

/// Before 3.30, QGIS sees no negative no-data value in signed bytes, and saves it as switched off.
/// This switches it on for the Midtone layers of a project from then, which never showed such
/// cells.
void restoreSignedNoData(const QgsProject& project);

}  // namespace midtone
