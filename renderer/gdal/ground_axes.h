#pragma once

#include <gdal_priv.h>

#include <optional>
#include <vector>

// The longitudes and latitudes among a variable's dimensions.
namespace midtone {

/// Opens a raster's variable again, with longitudes and latitudes for its columns and rows. Gives
/// null unless it has both.
[[nodiscard]] GDALDatasetUniquePtr openAsMaps(GDALDataset& dataset);

/// Gives a variable whose rows are longitudes as openAsMaps does, and any other dataset as it is.
[[nodiscard]] GDALDatasetUniquePtr untransposed(GDALDatasetUniquePtr dataset);

/// The middles of a raster's columns and of its rows, of which there are at least two each.
struct GroundAxes {
    std::vector<double> longitudes;
    std::vector<double> latitudes;
};

/// Reads a variable's axes, if they are of longitudes and of latitudes. Their order is the raster's
/// unless that has a transform.
[[nodiscard]] std::optional<GroundAxes> groundAxesOf(GDALDataset& dataset);

}  // namespace midtone
