#include "plugin/export.h"
#include "renderer/gdal/vrt/pixel_function.h"

// GDAL looks for this name in gdal_midtone.so.
MIDTONE_EXPORT void GDALRegister_midtone() {  // NOLINT(readability-identifier-naming)
    midtone::registerPixelFunction();
}
