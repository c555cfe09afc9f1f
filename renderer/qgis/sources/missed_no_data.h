#pragma once

#include "engine/options/options.h"

class QgsProject;
class QgsRasterLayer;

// No-data values that an older QGIS misses.
namespace midtone {

/// Asks GDAL again for a GRIB band's no-data value, and adds it to `nodata`. With GDAL 3.6, QGIS
/// misses that value in every band but the first, and takes 9999 for data.
[[nodiscard]] ValueOptions withGribNoData(QgsRasterLayer& layer, int band, const Options& all);

/// Switches the negative no-data value of signed bytes back on in a project saved before QGIS 3.30,
/// which saw no such value and saved it as off. Only Midtone layers change: they always hid it.
void restoreSignedNoData(const QgsProject& project);

}  // namespace midtone
