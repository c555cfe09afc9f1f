#pragma once

#include "engine/selection.h"

class QgsRasterLayer;

namespace midtone {

/// With GDAL 3.6, QGIS misses the no-data value of every band of a GRIB file but the first, and
/// takes 9999 for data. This asks GDAL again, and adds what it finds to `nodata`.
[[nodiscard]] Selection withGribNoData(QgsRasterLayer& layer, int band, Selection selection);

}  // namespace midtone
