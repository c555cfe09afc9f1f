#pragma once

#include <gdal_priv.h>

#include <optional>
#include <string>
#include <vector>
#include "engine/values/origin.h"

namespace midtone {

/// Adds what the file says that a band's values are.
void describe(GDALRasterBand& band, Origin& origin);

/// Gives a band's unit, which is empty if the file names none.
[[nodiscard]] std::string unitOf(GDALRasterBand& band);

/// Gives the numbers of the red, green and blue band, if the file says that it is a color image,
/// and that is not gray.
[[nodiscard]] std::optional<std::vector<int>> colorBandsOf(GDALDataset& dataset);

/// Gives a legend's heading from what the file calls the band. It is empty if the file says
/// nothing.
[[nodiscard]] std::string titleOf(GDALRasterBand& band, bool withUnit);

}  // namespace midtone
