#include "renderer/gdal/band_meaning.h"

#include <gdal_rat.h>

#include <algorithm>
#include <vector>

#include "engine/base/text.h"
#include "engine/legend/titles.h"

namespace midtone {
namespace {

bool hasCategoryNames(GDALRasterBand& band) {
    // Quantities have CF's flags too, but at their type's end.
    const char* const flags = band.GetMetadataItem("flag_values");
    const double firstFlag = flags != nullptr ? CPLAtof(replaced(flags, "{", "").c_str()) : -1;
    if (CSLCount(band.GetCategoryNames()) > 1 ||
        (firstFlag >= 0 && firstFlag < 99 && band.GetScale() == 1)) {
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

/// Gray photographs are often saved with three equal bands, which a patch from the middle shows.
bool isOfAColorImage(GDALRasterBand& band) {
    GDALDataset& dataset = *band.GetDataset();
    if (band.GetBand() != 1 || dataset.GetRasterCount() < 3 ||
        dataset.GetRasterBand(2)->GetColorInterpretation() != GCI_GreenBand) {
        return false;
    }
    const int width = std::min(64, band.GetXSize());
    const int height = std::min(64, band.GetYSize());
    const auto patchOf = [&](int number) {
        std::vector<float> cells(static_cast<std::size_t>(width) *
                                 static_cast<std::size_t>(height));
        std::ignore = dataset.GetRasterBand(number)->RasterIO(
            GF_Read, (band.GetXSize() - width) / 2, (band.GetYSize() - height) / 2, width, height,
            cells.data(), width, height, GDT_Float32, 0, 0, nullptr);
        return cells;
    };
    return patchOf(1) != patchOf(2) || patchOf(1) != patchOf(3);
}

std::string unitOf(GDALRasterBand& band) {
    const char* const inGrib = band.GetMetadataItem("GRIB_UNIT");
    return replaced(replaced(inGrib != nullptr ? inGrib : band.GetUnitType(), "[", ""), "]", "");
}

}  // namespace

BandMeaning meaningOf(GDALRasterBand& band, bool withUnit) {
    return {.unit = withUnit ? unitOf(band) : "",
            .hasColorTable = band.GetColorInterpretation() == GCI_PaletteIndex &&
                             band.GetColorTable() != nullptr,
            .hasCategoryNames = hasCategoryNames(band),
            .isOfAColorImage = isOfAColorImage(band),
            .isOfBytes = GDALGetDataTypeSizeBytes(band.GetRasterDataType()) == 1};
}

std::string titleOf(GDALRasterBand& band, bool withUnit) {
    std::string name;
    for (const char* const key : {"long_name", "GRIB_COMMENT", "standard_name", "NETCDF_VARNAME"}) {
        if (const char* const item = band.GetMetadataItem(key); item != nullptr && name.empty()) {
            name = key == std::string_view("GRIB_COMMENT") ? item : replaced(item, "_", " ");
        }
    }
    // GRIB's comment ends with the unit in brackets. Its description names only the level.
    name = name.empty() ? band.GetDescription() : name.substr(0, name.rfind(" ["));
    std::string unit = unitOf(band);
    if (const char* const item = band.GetMetadataItem("units"); unit.empty() && item != nullptr) {
        unit = item;
    }
    return titleWithUnit(name, withUnit ? unit : "");
}

}  // namespace midtone
