#include "renderer/gdal/ground_axes.h"

#include <algorithm>
#include <map>
#include <utility>

#include "engine/values/band_names.h"
#include "renderer/gdal/variables.h"

namespace midtone {
namespace {

/// Finds the places of the longitudes and the latitudes among the dimensions of an array, or null.
std::map<Axis, std::size_t> groundDimensionsOf(const std::shared_ptr<GDALMDArray>& array) {
    std::map<Axis, std::size_t> places;
    for (std::size_t i = 0; array && i < array->GetDimensionCount(); ++i) {
        const auto& dimension = array->GetDimensions()[i];
        const auto numbers = dimension->GetIndexingVariable();
        if (const auto axis = axisOf(dimension->GetName(), numbers ? numbers->GetUnit() : "")) {
            places[*axis] = i;
        }
    }
    return places;
}

/// Gives nothing unless it has so many numbers, and at least two.
std::vector<double> numbersAlong(const GDALDimension& dimension, int wanted) {
    const auto axis = dimension.GetIndexingVariable();
    if (!axis || axis->GetDimensionCount() != 1 ||
        std::cmp_not_equal(dimension.GetSize(), wanted) || wanted < 2) {
        return {};
    }
    std::vector<double> numbers(static_cast<std::size_t>(wanted));
    const GUInt64 start = 0;
    const std::size_t count = numbers.size();
    const bool isRead = axis->Read(&start, &count, nullptr, nullptr,
                                   GDALExtendedDataType::Create(GDT_Float64), numbers.data());
    return isRead ? numbers : std::vector<double>();
}

}  // namespace

GDALDatasetUniquePtr openAsMaps(GDALDataset& dataset) {
    const auto array = arrayOf(dataset);
    auto places = groundDimensionsOf(array);
    return places.size() == 2 ? cutAlong(dataset, array, places[Axis::X], places[Axis::Y])
                              : nullptr;
}

GDALDatasetUniquePtr untransposed(GDALDatasetUniquePtr dataset) {
    auto places = groundDimensionsOf(arrayOf(*dataset));
    auto maps =
        places.size() == 2 && places[Axis::X] < places[Axis::Y] ? openAsMaps(*dataset) : nullptr;
    return maps ? std::move(maps) : std::move(dataset);
}

std::optional<GroundAxes> groundAxesOf(GDALDataset& dataset) {
    const auto array = arrayOf(dataset);
    auto places = groundDimensionsOf(array);
    if (places.size() < 2) {
        return std::nullopt;
    }
    GroundAxes axes{
        numbersAlong(*array->GetDimensions()[places[Axis::X]], dataset.GetRasterXSize()),
        numbersAlong(*array->GetDimensions()[places[Axis::Y]], dataset.GetRasterYSize())};
    if (axes.longitudes.empty() || axes.latitudes.empty()) {
        return std::nullopt;
    }
    // Where that driver finds no transform, it takes the file's first row for the bottom.
    if (dataset.GetDriverName() == std::string_view("netCDF") && !isCube(dataset)) {
        std::ranges::reverse(axes.latitudes);
    }
    return axes;
}

}  // namespace midtone
