#pragma once

#include <gdal_priv.h>

#include <string>

#include "engine/survey/raster_survey.h"

namespace midtone {

/// Reads what the file says that a band's values are. Finding the unit of a GRIB band takes
/// decoding it, so that is done only if asked.
[[nodiscard]] BandMeaning meaningOf(GDALRasterBand& band, bool withUnit);

/// Gives a legend's heading from what the file calls the band. It is empty if the file says
/// nothing.
[[nodiscard]] std::string titleOf(GDALRasterBand& band, bool withUnit);

}  // namespace midtone
