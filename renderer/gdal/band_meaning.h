#pragma once

#include <gdal_priv.h>

#include <optional>
#include <vector>

#include "engine/values/origin.h"

namespace midtone {

/// Adds what the file says that a band's values are. Throws BadData if GDAL cannot give the cells
/// as the file holds them.
void describe(GDALRasterBand& band, Origin& origin);

/// Gives the last band if that is marked as alpha and looks like it, or else null. Many writers so
/// mark any fourth band, such as one of near infrared.
[[nodiscard]] GDALRasterBand* alphaOf(GDALDataset& dataset);

/// Gives the numbers of the red, green and blue band, if the file says that it is a color image,
/// and that is not gray.
[[nodiscard]] std::optional<std::vector<int>> colorBandsOf(GDALDataset& dataset);

}  // namespace midtone
