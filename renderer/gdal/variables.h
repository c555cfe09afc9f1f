#pragma once

#include <gdal_priv.h>

#include <memory>
#include <optional>
#include <string>
#include <vector>

// The variables of a file that may hold several rasters, such as NetCDF, HDF or Zarr.
namespace midtone {

struct Variable {
    /// With the groups that it lies in, as in "forecast/rain".
    std::string path;
    /// The name by which it is opened.
    std::string raster;
};

/// Lists the rasters that GDAL says a file holds. Those that are no variable have no path.
[[nodiscard]] std::vector<Variable> subdatasetsOf(GDALDataset& dataset);

/// Lists a file's variables that have rows and columns, or a raster's own variable.
[[nodiscard]] std::vector<Variable> variablesIn(GDALDataset& dataset);

/// Gives the raster's name for the variable that `field` names, or without a field for the only
/// one that is no coordinate. Throws BadOption if several have that name.
[[nodiscard]] std::optional<std::string> variableToOpen(GDALDataset& dataset,
                                                        const std::optional<std::string>& field);

/// Throws BadOption, with a list of the variables, for one that is not there or was not named.
[[noreturn]] void refuseVariable(GDALDataset& dataset, const std::optional<std::string>& field);

/// These note, and ask, whether a dataset was opened as the variable that a field names.
void markAsVariable(GDALDataset& dataset, const std::string& field);
[[nodiscard]] bool isVariable(GDALDataset& dataset, const std::string& field);

/// Opens a raster's variable again, in GDAL's interface for arrays. Gives null if it has none.
[[nodiscard]] std::shared_ptr<GDALMDArray> arrayOf(GDALDataset& dataset);

/// Gives the index of a band's first cell along each of its array's dimensions.
[[nodiscard]] std::vector<GUInt64> placeOfBand(const GDALMDArray& array, int band);

/// Opens a raster's array with two of its dimensions for the columns and the rows, or gives null.
[[nodiscard]] GDALDatasetUniquePtr cutAlong(GDALDataset& dataset,
                                            const std::shared_ptr<GDALMDArray>& array,
                                            std::size_t x, std::size_t y);

/// Opens a variable of more dimensions than its driver takes, with a band for each step. Gives null
/// for any other name.
[[nodiscard]] GDALDatasetUniquePtr openCube(const std::string& name);

/// Tells whether one of those two has opened the dataset, so that no other program could.
[[nodiscard]] bool isCube(GDALDataset& dataset);

/// Tells whether a driver has opened a variable that it takes for fewer dimensions than it has.
[[nodiscard]] bool lacksDimensions(GDALDataset& dataset);

/// Gives the short name of the driver that reads a dataset, even if that is a cube.
[[nodiscard]] std::string driverOf(GDALDataset& dataset);

/// Throws BadData if the path is a Zarr store in a format that this GDAL does not know.
void refuseNewerZarr(const std::string& path);

}  // namespace midtone
