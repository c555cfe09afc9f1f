#include "renderer/gdal/band.h"

#include <fmt/format.h>

#include <array>
#include <cmath>
#include <string_view>
#include <utility>

#include "engine/base/errors.h"
#include "engine/base/number_text.h"
#include "engine/options/options.h"
#include "engine/scale/remembered.h"
#include "renderer/gdal/cf_limits.h"
#include "renderer/gdal/compat.h"
#include "renderer/gdal/dataset.h"
#include "renderer/gdal/mosaic_cover.h"

namespace midtone {
namespace {

[[noreturn]] void refuseBand(GDALDataset& dataset, int number) {
    const char* const name = dataset.GetDescription();
    if (dataset.GetRasterCount() > 0) {
        throw BadOption("{} has no band {}. Choose a band from 1 to {}.", name, number,
                        dataset.GetRasterCount());
    }
    std::string parts;
    for (const std::string& part : subdatasetsOf(dataset)) {
        parts += fmt::format("\n  '{}'", part);
    }
    throw BadOption(parts.empty() ? fmt::format("{} holds no raster.", name)
                                  : fmt::format("{} holds several rasters. Set field to a "
                                                "variable's name, or name one as the input:{}",
                                                name, parts));
}

bool holdsSignedBytes(GDALRasterBand& band) {
    // From GDAL 3.7, asking for the item alone prints a warning. Older VRTs still carry it.
    const char* const kind = CSLFetchNameValue(band.GetMetadata("IMAGE_STRUCTURE"), "PIXELTYPE");
    return kind != nullptr && std::string_view(kind) == "SIGNEDBYTE";
}

/// Float16 has no −9999: the cells hold −10000 for it, while the band goes on naming −9999.
double asStored(double noData, GDALDataType type) {
    if (type == compat::kGdalFloat16) {
        std::uint16_t cell = 0;
        GDALCopyWords(&noData, GDT_Float64, 0, &cell, type, 0, 1);
        GDALCopyWords(&cell, type, 0, &noData, GDT_Float64, 0, 1);
    }
    return noData;
}

void readNoData(Band& band) {
    GDALRasterBand& cells = *band.cells;
    // GDAL 3.6 reports no no-data for most bands of a GRIB file unless their metadata came first.
    cells.GetMetadata();
    int has = 0;
    std::string text;
    if (band.format.type == CellType::Int64) {
        text = std::to_string(cells.GetNoDataValueAsInt64(&has));
    } else if (band.format.type == CellType::UInt64) {
        text = std::to_string(cells.GetNoDataValueAsUInt64(&has));
    } else {
        const double named = cells.GetNoDataValue(&has);
        const double stored = asStored(named, cells.GetRasterDataType());
        band.hasRoundedNoData = has != 0 && std::islessgreater(stored, named);
        text = shortestText(stored);
    }
    if (has != 0) {
        band.format.noData = keyOfText(band.format.type, text);
        band.noDataText = text;
    }
}

/// What is read once for all the bands of a dataset.
struct Readers {
    CoverReader covers;
    CfReader limits;
};

Band bandOf(GDALDataset& dataset, const ValueOptions& options, Readers& readers) {
    const int number = options.bandNumber();
    if (number > dataset.GetRasterCount()) {
        refuseBand(dataset, number);
    }
    Band band;
    band.cells = dataset.GetRasterBand(number);
    CellFormat& format = band.format;
    band.readAs = typeToRead(band.cells->GetRasterDataType());
    format.type = cellTypeOf(band.readAs);
    if (format.type == CellType::UInt8 && holdsSignedBytes(*band.cells)) {
        format.type = CellType::Int8;
    }
    readNoData(band);
    // Some writers store a scale of 0 to mean none.
    const double scale = band.cells->GetScale();
    format.packing = {scale == 0 ? 1 : scale, band.cells->GetOffset()};
    format.invalid = readers.limits.invalidCellsOf(*band.cells, format);
    format = format.with(options);
    for (double& value : format.extraNoData) {
        value =
            format.packing.isIdentity() ? asStored(value, band.cells->GetRasterDataType()) : value;
    }
    const int maskFlags = band.cells->GetMaskFlags();
    if (maskFlags != GMF_ALL_VALID && maskFlags != GMF_NODATA) {
        band.mask = band.cells->GetMaskBand();
    }
    // GDAL counts only bytes and words, but gdalwarp gives the alpha band the type of the others.
    const int last = dataset.GetRasterCount();
    if (band.mask == nullptr && number != last &&
        dataset.GetRasterBand(last)->GetColorInterpretation() == GCI_AlphaBand) {
        band.mask = dataset.GetRasterBand(last);
        band.alphaNumber = last;
    }
    if (band.mask == nullptr) {
        band.cover = readers.covers.coverOf(*band.cells);
    }
    return band;
}

}  // namespace

bool Band::mustNotMix() const noexcept {
    const bool hasLongNoData =
        noDataText && (format.type == CellType::Int64 || format.type == CellType::UInt64);
    return !format.extraNoData.empty() || !format.invalid.empty() || !cover.empty() ||
           alphaNumber || format.type == CellType::Int8 || hasLongNoData || hasRoundedNoData;
}

Band selectBand(GDALDataset& dataset, const ValueOptions& options) {
    if (options.takesAllBands()) {
        throw BadOption(
            "One band is colored at a time. Fit a scale to all the bands first, and then use it on "
            "each band by its number.");
    }
    Readers readers;
    return bandOf(dataset, options, readers);
}

std::vector<Band> selectBands(GDALDataset& dataset, ValueOptions options) {
    if (!options.takesAllBands()) {
        return {selectBand(dataset, options)};
    }
    std::vector<Band> bands;
    Readers readers;
    for (int number = 1; number == 1 || number <= dataset.GetRasterCount(); ++number) {
        options.band = BandChoice{number};
        if (number == 1 ||
            dataset.GetRasterBand(number)->GetColorInterpretation() != GCI_AlphaBand) {
            bands.push_back(bandOf(dataset, options, readers));
        }
    }
    return bands;
}

std::vector<Band> bandsToColor(GDALDataset& dataset, ValueOptions options, const Recipe& recipe) {
    const auto named = bandsNamedBy(recipe);
    if (!named) {
        return {selectBand(dataset, options)};
    }
    std::vector<Band> bands;
    for (const int number : *named) {
        options.band = BandChoice{number};
        bands.push_back(selectBand(dataset, options));
    }
    return bands;
}

std::vector<Band> withFillsOf(const Scale& scale, std::vector<Band> bands) {
    for (Band& band : bands) {
        band.format = withFillsOf(scale, band.format);
    }
    return bands;
}

std::vector<Band> readableBands(GDALDataset& dataset) {
    std::vector<Band> bands;
    Readers readers;
    for (int number = 1; number <= dataset.GetRasterCount(); ++number) {
        try {
            bands.push_back(bandOf(dataset, {.band = BandChoice{number}}, readers));
        } catch (const BadData&) {
            continue;
        }
    }
    return bands;
}

std::vector<CellWindow> overviewSizesOf(GDALRasterBand& band) {
    std::vector<CellWindow> sizes;
    for (int i = 0; i < band.GetOverviewCount(); ++i) {
        if (GDALRasterBand* const smaller = band.GetOverview(i)) {
            sizes.push_back({0, 0, smaller->GetXSize(), smaller->GetYSize()});
        }
    }
    std::ranges::sort(sizes, std::greater(), &CellWindow::cellCount);
    return sizes;
}

GDALDataType typeToRead(GDALDataType stored) {
    return stored == compat::kGdalFloat16 ? GDT_Float32 : stored;
}

CellType cellTypeOf(GDALDataType type) {
    constexpr auto kTypes = std::to_array<std::pair<std::optional<GDALDataType>, CellType>>({
        {GDT_Byte, CellType::UInt8},
        {compat::kGdalInt8, CellType::Int8},
        {GDT_UInt16, CellType::UInt16},
        {GDT_Int16, CellType::Int16},
        {GDT_UInt32, CellType::UInt32},
        {GDT_Int32, CellType::Int32},
        {GDT_UInt64, CellType::UInt64},
        {GDT_Int64, CellType::Int64},
        {GDT_Float32, CellType::Float32},
        {GDT_Float64, CellType::Float64},
    });
    for (const auto& [theirs, ours] : kTypes) {
        if (type == theirs) {
            return ours;
        }
    }
    const char* const name = GDALGetDataTypeName(type);
    if (GDALDataTypeIsComplex(type) != 0) {
        throw BadData(
            "Complex cells ({}) have no order to color them by. Use their amplitude or "
            "phase, as in DERIVED_SUBDATASET:AMPLITUDE:file.",
            name);
    }
    throw BadData(
        "Midtone does not know the cell type {}. Convert the raster with "
        "gdal_translate -ot Float64.",
        name != nullptr ? name : "number " + std::to_string(type));
}

}  // namespace midtone
