#include "renderer/gdal/band.h"

#include <fmt/format.h>

#include <array>
#include <cmath>
#include <string_view>
#include <utility>

#include "engine/base/errors.h"
#include "engine/base/number_text.h"
#include "engine/coloring/inputs.h"
#include "engine/options/options.h"
#include "engine/scale/remembered.h"
#include "renderer/gdal/band_meaning.h"
#include "renderer/gdal/compat.h"
#include "renderer/gdal/metadata.h"
#include "renderer/gdal/mosaic_cover.h"
#include "renderer/gdal/variables.h"

namespace midtone {
namespace {

[[noreturn]] void refuseBand(GDALDataset& dataset, int number) {
    if (dataset.GetRasterCount() == 0) {
        refuseVariable(dataset, std::nullopt);
    }
    const std::string lines = linesOfBands(bandListOf(dataset));
    throw BadOption("{} has no band {}. Choose a band from 1 to {}{}{}", dataset.GetDescription(),
                    number, dataset.GetRasterCount(),
                    lines.empty() ? "." : ", or its name:", lines);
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
    explicit Readers(GDALDataset& dataset) : metadata(dataset), alpha(alphaOf(dataset)) {}

    CoverReader covers;
    MetadataReader metadata;
    GDALRasterBand* alpha;
};

void takeMeaning(Band& band, const Meaning& meaning) {
    const CellFormat reported = std::exchange(band.format, meaning.format);
    const CellFormat& format = band.format;
    band.hasFalseNoData = reported.noData && !format.noData;
    if (!format.noData) {
        band.noDataText.reset();
    } else if (format.type != reported.type) {
        band.noDataText = withCellType(format.type, [key = *format.noData]<typename Cell>(Cell) {
            return std::to_string(cellOfKey<Cell>(key));
        });
    }
    // The NetCDF driver writes its no-data, or else 0, over what it takes to be outside a range.
    GDALDataset& dataset = *band.cells->GetDataset();
    band.losesCells = dataset.GetDriverName() == std::string_view("netCDF") &&
                      CPLFetchBool(dataset.GetOpenOptions(), kHonorsValidRange, true) &&
                      meaning.valid != Interval() &&
                      (meaning.wasUnpacked || format.type != reported.type || !band.noDataText);
}

Band bandOf(GDALDataset& dataset, const ValueOptions& options, Readers& readers) {
    const int number = options.bandNumber();
    if (number > dataset.GetRasterCount()) {
        refuseBand(dataset, number);
    }
    Band band;
    band.cells = dataset.GetRasterBand(number);
    CellFormat& format = band.format;
    band.readAs = typeToRead(band.cells->GetRasterDataType());
    format.type = holdsSignedBytes(*band.cells) ? CellType::Int8 : cellTypeOf(band.readAs);
    readNoData(band);
    format.packing = {band.cells->GetScale(), band.cells->GetOffset()};
    takeMeaning(band, readers.metadata.meaningOf(number, format));
    format = format.with(options);
    for (double& value : format.extraNoData) {
        value =
            format.packing.isIdentity() ? asStored(value, band.cells->GetRasterDataType()) : value;
    }
    const int maskFlags = band.cells->GetMaskFlags();
    const bool hasFalseAlpha = (maskFlags & GMF_ALPHA) != 0 && readers.alpha == nullptr;
    if (maskFlags != GMF_ALL_VALID && maskFlags != GMF_NODATA && !hasFalseAlpha) {
        band.mask = band.cells->GetMaskBand();
    }
    // GDAL counts only bytes and words, but gdalwarp gives the alpha band the type of the others.
    if (band.mask == nullptr && readers.alpha != nullptr && readers.alpha != band.cells) {
        band.mask = readers.alpha;
        band.alphaNumber = readers.alpha->GetBand();
    }
    if (band.mask == nullptr) {
        band.cover = readers.covers.coverOf(*band.cells);
    }
    return band;
}

}  // namespace

bool holdsSignedBytes(GDALRasterBand& band) {
    // From GDAL 3.7, asking for the item alone prints a warning. Older VRTs still carry it.
    const char* const kind = CSLFetchNameValue(band.GetMetadata("IMAGE_STRUCTURE"), "PIXELTYPE");
    return band.GetRasterDataType() == compat::kGdalInt8 ||
           (band.GetRasterDataType() == GDT_Byte && kind != nullptr &&
            std::string_view(kind) == "SIGNEDBYTE");
}

bool Band::mustNotMix() const {
    const bool hasLongNoData =
        noDataText && (format.type == CellType::Int64 || format.type == CellType::UInt64);
    return !format.extraNoData.empty() || !format.invalid.empty() || !cover.empty() ||
           alphaNumber || format.type == CellType::Int8 || format.type != cellTypeOf(readAs) ||
           hasLongNoData || hasRoundedNoData || hasFalseNoData;
}

Band selectBand(GDALDataset& dataset, const ValueOptions& options) {
    if (options.takesAllBands()) {
        throw BadOption(
            "One band is colored at a time. Fit a scale to all the bands first, and then use it on "
            "each band by its number.");
    }
    Readers readers(dataset);
    const bool lacksNumber = options.band && !options.band->number;
    return bandOf(dataset, lacksNumber ? withBandNumber(options, bandListOf(dataset)) : options,
                  readers);
}

std::vector<Band> selectBands(GDALDataset& dataset, ValueOptions options) {
    if (!options.takesAllBands()) {
        return {selectBand(dataset, options)};
    }
    std::vector<Band> bands;
    Readers readers(dataset);
    for (int number = 1; number == 1 || number <= dataset.GetRasterCount(); ++number) {
        options.band = BandChoice{number};
        if (number == 1 || dataset.GetRasterBand(number) != readers.alpha) {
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
        band.format = asFittedFor(scale, withFillsOf(scale, band.format));
    }
    return bands;
}

std::vector<Band> readableBands(GDALDataset& dataset) {
    std::vector<Band> bands;
    Readers readers(dataset);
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
