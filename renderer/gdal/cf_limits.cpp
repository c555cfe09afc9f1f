#include "renderer/gdal/cf_limits.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <string>

#include "engine/base/number_text.h"
#include "engine/base/text.h"
#include "engine/scale/scale.h"
#include "renderer/gdal/dataset_names.h"

namespace midtone {
namespace {

/// From an attribute such as "-99" or "{0,100}".
std::vector<double> numbersIn(GDALRasterBand& band, const char* attribute) {
    const char* const item = band.GetMetadataItem(attribute);
    const std::string text =
        replaced(replaced(replaced(item != nullptr ? item : "", "{", ""), "}", ""), ",", " ");
    std::vector<double> numbers;
    for (const std::string_view word : split(text, ' ')) {
        if (const double number = parseNumber(word).value_or(NAN); !std::isnan(number)) {
            numbers.push_back(number);
        }
    }
    return numbers;
}

Interval validRangeOf(GDALRasterBand& band) {
    // Other formats have these only as copies, which outlive any change to the cells.
    const std::string_view driver = band.GetDataset()->GetDriverName();
    if (driver != "netCDF" && driver != "HDF5Image" && driver != "Zarr") {
        return {};
    }
    if (const auto range = numbersIn(band, "valid_range"); range.size() == 2) {
        return {range[0], range[1]};
    }
    const auto low = numbersIn(band, "valid_min");
    const auto high = numbersIn(band, "valid_max");
    return {low.empty() ? -HUGE_VAL : low[0], high.empty() ? HUGE_VAL : high[0]};
}

// Only GDAL's interface for arrays tells an attribute's type.
bool hasLimitsOfFloats(GDALRasterBand& band) {
    const CPLErrorHandlerPusher quiet(CPLQuietErrorHandler);
    const char* const variable = band.GetMetadataItem("NETCDF_VARNAME");
    const GDALDatasetUniquePtr file(
        variable == nullptr
            ? nullptr
            : GDALDataset::Open(quotedPart(band.GetDataset()->GetDescription()).c_str(),
                                GDAL_OF_MULTIDIM_RASTER));
    const auto root = file ? file->GetRootGroup() : nullptr;
    const auto array = root ? root->ResolveMDArray(variable, "/", nullptr) : nullptr;
    return array && std::ranges::any_of(
                        std::array{"valid_range", "valid_min", "valid_max"}, [&](const char* name) {
                            const auto attribute = array->GetAttribute(name);
                            return attribute &&
                                   GDALDataTypeIsFloating(
                                       attribute->GetDataType().GetNumericDataType()) != 0;
                        });
}

/// Classic NetCDF has no unsigned types, so it writes 65530 as −6.
double asCell(double number, CellType type) {
    const KeyRange keys = numberKeys(type);
    if (type == CellType::Float32) {
        return static_cast<float>(number);
    }
    const double count = storedNumber(type, keys.last) + 1;
    return storedNumber(type, keys.first) == 0 && number < 0 && number >= -count / 2
               ? number + count
               : number;
}

}  // namespace

bool CfReader::areUnpacked(GDALRasterBand& band, Interval valid) {
    const GDALDataType type = band.GetRasterDataType();
    if (valid == Interval() || GDALDataTypeIsInteger(type) == 0 ||
        (band.GetScale() == 1 && band.GetOffset() == 0)) {
        return false;
    }
    if (valid.low != std::trunc(valid.low) || valid.high != std::trunc(valid.high)) {
        return true;
    }
    const auto fitsACell = [&](double limit) {
        return std::isinf(limit) || std::abs((limit - band.GetOffset()) / band.GetScale()) <=
                                        std::ldexp(1, 8 * GDALGetDataTypeSizeBytes(type));
    };
    return fitsACell(valid.low) && fitsACell(valid.high) &&
           (mAreFloats ? *mAreFloats : mAreFloats.emplace(hasLimitsOfFloats(band)));
}

std::vector<Interval> CfReader::invalidCellsOf(GDALRasterBand& band, const CellFormat& format) {
    std::vector<Interval> invalid;
    const bool isNetCdf = band.GetDataset()->GetDriverName() == std::string_view("netCDF");
    for (const double number : numbersIn(band, "missing_value")) {
        const auto key = keyOfNumber(format.type, isNetCdf ? asCell(number, format.type) : number);
        for (const auto [first, last] : noDataKeys(
                 {.type = format.type, .noData = key != format.noData ? key : std::nullopt})) {
            invalid.push_back({storedNumber(format.type, first), storedNumber(format.type, last)});
        }
    }
    Interval valid = validRangeOf(band);
    if (areUnpacked(band, valid)) {
        const auto packed = [&](double value) {
            return std::round((value - format.packing.offset) / format.packing.scale);
        };
        const auto [low, high] = std::minmax({packed(valid.low), packed(valid.high)});
        valid = {low, high};
    } else {
        // A lowest limit below zero says no more than that all unsigned cells reach it.
        const bool wraps = valid.high < 0;
        valid = {format.type == CellType::Float32 ? asCell(valid.low, format.type) : valid.low,
                 wraps || format.type == CellType::Float32 ? asCell(valid.high, format.type)
                                                           : valid.high};
    }
    if (valid.low < valid.high && std::isfinite(valid.low)) {
        invalid.push_back({-HUGE_VAL, justBelow(valid.low)});
    }
    if (valid.low < valid.high && std::isfinite(valid.high)) {
        invalid.push_back({justAbove(valid.high), HUGE_VAL});
    }
    return invalid;
}

bool CfReader::isMisappliedIn(GDALDataset& dataset) {
    if (dataset.GetDriverName() != std::string_view("netCDF") || dataset.GetRasterCount() == 0 ||
        !CPLFetchBool(dataset.GetOpenOptions(), kHonorsValidRange, true)) {
        return false;
    }
    // The driver applies only a range with both ends.
    const Interval valid = validRangeOf(*dataset.GetRasterBand(1));
    return std::isfinite(valid.high - valid.low) && areUnpacked(*dataset.GetRasterBand(1), valid);
}

}  // namespace midtone
