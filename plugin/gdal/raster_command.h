#pragma once

namespace midtone {

/// Adds `gdal raster midtone`, where GDAL has the `gdal` command.
void registerRasterCommand();

}  // namespace midtone
