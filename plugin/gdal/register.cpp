#include <gdal.h>

#include "plugin/export.h"
#include "plugin/gdal/raster_command.h"
#include "renderer/gdal/driver/driver.h"
#include "renderer/gdal/vrt/pixel_function.h"

// GDAL looks for this name in gdal_midtone.so.
MIDTONE_EXPORT void GDALRegister_midtone() {  // NOLINT(readability-identifier-naming)
    midtone::registerPixelFunction();
    // The driver derives from GDAL's classes, which change between versions.
    if (GDAL_CHECK_VERSION(midtone::kDriverName)) {
        midtone::registerDriver();
        midtone::registerRasterCommand();
    }
}
