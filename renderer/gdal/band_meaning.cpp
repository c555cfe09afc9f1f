#include "renderer/gdal/band_meaning.h"

#include <gdal_rat.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <set>
#include <vector>

#include "engine/base/errors.h"
#include "engine/values/meaning.h"
#include "renderer/gdal/dataset_names.h"
#include "renderer/gdal/ground_axes.h"
#include "renderer/gdal/metadata.h"
#include "renderer/gdal/variables.h"

namespace midtone {
namespace {

bool hasCategoryNames(GDALRasterBand& band) {
    if (CSLCount(band.GetCategoryNames()) > 1) {
        return true;
    }
    // Every raster in some formats has a table, if only of its histogram.
    const GDALRasterAttributeTable* const table = band.GetDefaultRAT();
    for (int i = 0; table != nullptr && i < table->GetColumnCount(); ++i) {
        if (table->GetTypeOfCol(i) == GFT_String) {
            return true;
        }
    }
    return false;
}

/// Where the patches lie that stand for a whole raster, as shares of its diagonal.
constexpr std::array kPatchPlaces{0.5, 0.25, 0.75, 0.0, 1.0};

// Standard input cannot go back.
bool canSample(GDALDataset& dataset) {
    return !std::string_view(dataset.GetDescription()).starts_with("/vsistdin");
}

std::vector<float> patchOf(GDALRasterBand& band, double share) {
    const int width = std::min(64, band.GetXSize());
    const int height = std::min(64, band.GetYSize());
    std::vector<float> cells(static_cast<std::size_t>(width) * static_cast<std::size_t>(height));
    std::ignore = band.RasterIO(GF_Read, static_cast<int>(share * (band.GetXSize() - width)),
                                static_cast<int>(share * (band.GetYSize() - height)), width, height,
                                cells.data(), width, height, GDT_Float32, 0, 0, nullptr);
    return cells;
}

/// Gray photographs are often saved with three equal bands.
bool isGray(GDALDataset& dataset, const std::vector<int>& bands) {
    const auto isSame = [](float a, float b) { return a == b || (std::isnan(a) && std::isnan(b)); };
    return canSample(dataset) && std::ranges::all_of(kPatchPlaces, [&](double share) {
               const auto red = patchOf(*dataset.GetRasterBand(bands[0]), share);
               return std::all_of(bands.begin() + 1, bands.end(), [&](int other) {
                   return std::ranges::equal(red, patchOf(*dataset.GetRasterBand(other), share),
                                             isSame);
               });
           });
}

/// In a mask, what is shown is nearly all opaque, or has one of a few opacities.
bool holdsMeasurements(GDALRasterBand& alpha) {
    constexpr std::size_t kMostOpacities = 8;
    std::multiset<float> shown;
    for (const double share : kPatchPlaces) {
        const auto cells = patchOf(alpha, share);
        // This spares nearly every true mask the other patches.
        if (std::ranges::count(cells, UINT8_MAX) == std::ssize(cells)) {
            return false;
        }
        std::ranges::copy_if(cells, std::inserter(shown, shown.end()),
                             [](float cell) { return cell > 0; });
    }
    return std::set(shown.begin(), shown.end()).size() > kMostOpacities &&
           4 * shown.count(*shown.rbegin()) < shown.size();
}

bool holdsNaN(GDALMDArray& array, int band) {
    const auto& dimensions = array.GetDimensions();
    const std::size_t rank = dimensions.size();
    std::vector<GUInt64> start = placeOfBand(array, band);
    std::vector<std::size_t> count(rank, 1);
    const std::size_t rows = dimensions[rank - 2]->GetSize();
    count.back() = dimensions.back()->GetSize();
    const std::size_t rowsAtATime = (std::size_t{1} << 22) / count.back() + 1;
    std::vector<float> cells;
    for (auto& row = start[rank - 2]; row < rows; row += rowsAtATime) {
        count[rank - 2] = std::min<std::size_t>(rowsAtATime, rows - row);
        cells.resize(count[rank - 2] * count.back());
        if (array.Read(start.data(), count.data(), nullptr, nullptr,
                       GDALExtendedDataType::Create(GDT_Float32), cells.data()) &&
            std::ranges::any_of(cells, [](float cell) { return std::isnan(cell); })) {
            return true;
        }
    }
    return false;
}

void checkIsIntact(GDALRasterBand& band, const ValueOptions& options) {
    GDALDataset& dataset = *band.GetDataset();
    const bool isCutWrongly = runsAlongTheGround(dataset) && openAsMaps(dataset);
    if (isCutWrongly || lacksDimensions(dataset)) {
        throw BadData("{}. Color it with `midtone vrt`, or add it as midtone://{}?band=1.",
                      isCutWrongly ? "GDAL makes no maps of a variable whose last dimensions are "
                                     "not latitude and longitude"
                                   : "GDAL reads only zeros from an HDF5 variable of more than "
                                     "three dimensions",
                      dataset.GetDescription());
    }
    int hasNoData = 0;
    band.GetNoDataValue(&hasNoData);
    if (dataset.GetDriverName() != std::string_view("netCDF") || hasNoData != 0 ||
        GDALDataTypeIsFloating(band.GetRasterDataType()) == 0 ||
        std::ranges::count(options.nodata.value_or(std::vector<double>()), 0) > 0) {
        return;
    }
    if (const auto array = arrayOf(dataset);
        array && array->GetDimensionCount() >= 2 && holdsNaN(*array, band.GetBand())) {
        throw BadData(
            "The variable {0} holds NaN and has no fill value, so GDAL turns its missing cells "
            "into "
            "0. Give it one, as with: ncatted -a _FillValue,{0},c,{1},NaN '{2}'. If no real value "
            "is 0, you may set nodata to 0 instead.",
            array->GetName(), band.GetRasterDataType() == GDT_Float32 ? "f" : "d",
            quotedPart(dataset.GetDescription()));
    }
}

}  // namespace

void describe(GDALRasterBand& band, Origin& origin) {
    checkIsIntact(band, origin.options);
    const BandMetadata metadata = attributesOf(band);
    const GDALColorInterp meaning = band.GetColorInterpretation();
    origin.addSignIf(meaning == GCI_PaletteIndex && band.GetColorTable() != nullptr,
                     Sign::ColorTable);
    origin.addSignIf(meaning >= GCI_RedBand && meaning <= GCI_BlueBand, Sign::Picture);
    origin.addSignIf(hasCategoryNames(band), Sign::CategoryNames);
    describe(metadata, origin);
}

GDALRasterBand* alphaOf(GDALDataset& dataset) {
    const int count = dataset.GetRasterCount();
    GDALRasterBand* const last = count > 1 ? dataset.GetRasterBand(count) : nullptr;
    if (last == nullptr || last->GetColorInterpretation() != GCI_AlphaBand) {
        return nullptr;
    }
    const std::string_view driver = dataset.GetDriverName();
    const bool mayBeAnyBand =
        count == 4 && (driver == "GTiff" || driver == "VRT" || driver.starts_with("JP2"));
    return mayBeAnyBand && canSample(dataset) && holdsMeasurements(*last) ? nullptr : last;
}

std::optional<std::vector<int>> colorBandsOf(GDALDataset& dataset) {
    // Asking each band of a long series would take long.
    constexpr int kMostBands = 16;
    std::vector<int> bands;
    for (const GDALColorInterp color : {GCI_RedBand, GCI_GreenBand, GCI_BlueBand}) {
        for (int number = 1; number <= std::min(kMostBands, dataset.GetRasterCount()); ++number) {
            if (dataset.GetRasterBand(number)->GetColorInterpretation() == color) {
                bands.push_back(number);
                break;
            }
        }
    }
    return bands.size() == 3 && !isGray(dataset, bands) ? std::optional(bands) : std::nullopt;
}

}  // namespace midtone
