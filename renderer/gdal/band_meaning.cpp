#include "renderer/gdal/band_meaning.h"

#include <gdal_rat.h>

#include <algorithm>
#include <array>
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

/// Gray photographs are often saved with three equal bands, which a few patches show.
bool isGray(GDALDataset& dataset, const std::vector<int>& bands) {
    const int width = std::min(64, dataset.GetRasterXSize());
    const int height = std::min(64, dataset.GetRasterYSize());
    // Standard input cannot go back.
    if (std::string_view(dataset.GetDescription()).starts_with("/vsistdin")) {
        return false;
    }
    return std::ranges::all_of(std::array{0.5, 0.25, 0.75, 0.0, 1.0}, [&](double share) {
        // As bits, so that NaN equals NaN.
        const auto patchOf = [&](int number) {
            std::vector<std::int32_t> cells(static_cast<std::size_t>(width) *
                                            static_cast<std::size_t>(height));
            std::ignore = dataset.GetRasterBand(number)->RasterIO(
                GF_Read, static_cast<int>(share * (dataset.GetRasterXSize() - width)),
                static_cast<int>(share * (dataset.GetRasterYSize() - height)), width, height,
                cells.data(), width, height, GDT_Float32, 0, 0, nullptr);
            return cells;
        };
        const auto red = patchOf(bands[0]);
        return red == patchOf(bands[1]) && red == patchOf(bands[2]);
    });
}

}  // namespace

std::string unitOf(GDALRasterBand& band) {
    const char* const inGrib = band.GetMetadataItem("GRIB_UNIT");
    const std::string unit =
        replaced(replaced(inGrib != nullptr ? inGrib : band.GetUnitType(), "[", ""), "]", "");
    const char* const item = band.GetMetadataItem("units");
    return withValidUtf8(unit.empty() && item != nullptr ? item : unit);
}

void describe(GDALRasterBand& band, Origin& origin) {
    const GDALColorInterp meaning = band.GetColorInterpretation();
    origin.addSignIf(meaning == GCI_PaletteIndex && band.GetColorTable() != nullptr,
                     Sign::ColorTable);
    origin.addSignIf(meaning >= GCI_RedBand && meaning <= GCI_BlueBand, Sign::Picture);
    origin.addSignIf(hasCategoryNames(band), Sign::CategoryNames);
    if (const std::string unit = unitOf(band); !unit.empty()) {
        origin.units.insert(unit);
    }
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

std::string titleOf(GDALRasterBand& band, bool withUnit) {
    std::string name;
    for (const char* const key : {"long_name", "GRIB_COMMENT", "standard_name", "NETCDF_VARNAME"}) {
        if (const char* const item = band.GetMetadataItem(key); item != nullptr && name.empty()) {
            name = key == std::string_view("GRIB_COMMENT") ? item : replaced(item, "_", " ");
        }
    }
    // GRIB's comment ends with the unit in brackets. Its description names only the level.
    name = name.empty() ? band.GetDescription() : name.substr(0, name.rfind(" ["));
    return titleWithUnit(withValidUtf8(name), withUnit ? unitOf(band) : "");
}

}  // namespace midtone
