#include "engine/values/meaning.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

#include "engine/base/number_text.h"
#include "engine/base/text.h"

namespace midtone {
namespace {

Interval validRangeIn(const BandMetadata& band) {
    if (const auto range = band.numbers("valid_range"); range.size() == 2) {
        return {range[0], range[1]};
    }
    const auto low = band.numbers("valid_min");
    const auto high = band.numbers("valid_max");
    return {low.empty() ? -HUGE_VAL : low[0], high.empty() ? HUGE_VAL : high[0]};
}

CellType typeMeant(const BandMetadata& band, CellType type) {
    const std::string word = lowerCase(trimmed(band.attribute("_Unsigned").value_or("")));
    if (word == "true" || word == "false") {
        return withSign(type, word == "false");
    }
    // Before 3.7, GDAL has no signed bytes, and does not always say that it has met some.
    const Interval valid = validRangeIn(band);
    const auto fill = band.numbers("_FillValue");
    const bool reachesBelowZero = (valid.low < 0 && valid.low >= -128 && valid.high <= 127) ||
                                  (valid.high >= 0 && !fill.empty() && fill[0] < 0);
    const bool isOfHdf = band.driver.starts_with("HDF");
    return type == CellType::UInt8 && isOfHdf && reachesBelowZero ? CellType::Int8 : type;
}

/// An attribute holds the bits of a cell, so classic NetCDF writes 65530 as −6.
double asCell(double number, CellType type) {
    if (holdsFloats(type)) {
        return type == CellType::Float32 ? static_cast<float>(number) : number;
    }
    const double count = std::ldexp(1, 8 * static_cast<int>(cellSize(type)));
    return withSign(type, false) == type && number < 0 && number >= -count / 2 ? number + count
                                                                               : number;
}

/// The same for a number that was written for cells of the other sign.
double asCell(double number, CellType type, CellType written) {
    const double count = std::ldexp(1, 8 * static_cast<int>(cellSize(type)));
    const bool wraps = type != written && withSign(type, true) == type;
    return wraps && number >= count / 2 && number < count ? number - count : asCell(number, type);
}

/// GDAL prints a float with eight digits, which read as a double are another number.
double coefficientIn(const BandMetadata& band, const char* name, double usual) {
    const auto numbers = band.numbers(name);
    if (numbers.empty() || !std::isfinite(numbers[0])) {
        return usual;
    }
    const double narrow = static_cast<float>(numbers[0]);
    const bool isPrintedFloat = std::isfinite(narrow) && significantDigits(numbers[0]) > 6 &&
                                roundToDigits(narrow, 8) == numbers[0];
    return isPrintedFloat ? narrow : numbers[0];
}

void takePacking(const BandMetadata& band, CellFormat& format) {
    Packing& packing = format.packing;
    if (packing.isIdentity() && band.isOriginal()) {
        packing = {coefficientIn(band, "scale_factor", 1), coefficientIn(band, "add_offset", 0)};
    }
    // Some writers store a scale of 0 to mean none.
    packing.scale = packing.scale == 0 ? 1 : packing.scale;
    const auto says = [&band](const char* name) {
        return band.attribute(name) || !band.sharedItem(name).empty();
    };
    if (holdsFloats(format.type) || !(says("scale_factor_err") || says("HDFEOSVersion"))) {
        return;
    }
    // MODIS stores a reflectance or an index times its scale. A flux is truly so large.
    const bool divides = packing.scale > 1 &&
                         packing.scale == timesPowerOfTen(1, decimalExponent(packing.scale)) &&
                         unitOf(band).find('/') == std::string::npos;
    packing.scale = divides ? 1 / packing.scale : packing.scale;
    if (divides || says("Slope_and_Offset_Usage")) {
        packing.offset = 0 - packing.offset * packing.scale;
    }
}

void takeFills(const BandMetadata& band, const CellFormat& reported, CellFormat& format) {
    if (format.noData && format.type != reported.type) {
        // The keys of the two signs differ in their highest bit.
        const CellKey lowest = allKeys(format.type).first;
        format.noData = *format.noData < 0 ? *format.noData - lowest : *format.noData + lowest;
    }
    // Zarr 3 gives each array a value for its unwritten chunks, which is 0 unless one is chosen.
    const bool mayBeUsual =
        band.driver == kZarr3 || (band.driver == "Zarr" && band.attribute("_FillValue"));
    if (mayBeUsual && format.noData == keyOfNumber(format.type, 0)) {
        format.noData.reset();
    }
    std::vector<double> fills = band.numbers("missing_value");
    if (band.isOriginal() && band.driver != "netCDF") {
        std::ranges::copy(band.numbers("_FillValue"), std::back_inserter(fills));
    }
    for (const double number : fills) {
        const double cell = band.isOriginal() ? asCell(number, format.type, reported.type) : number;
        const auto key = keyOfNumber(format.type, cell);
        if (key && key == format.noData) {
            continue;
        }
        for (const auto [first, last] : noDataKeys({.type = format.type, .noData = key})) {
            format.invalid.push_back(
                {storedNumber(format.type, first), storedNumber(format.type, last)});
        }
        // A double cannot tell the last of the 64-bit integers from those beyond.
        if (!key && !holdsFloats(format.type) && cell >= 0x1p63 && cell <= 0x1p64) {
            format.invalid.push_back({cell, cell});
        }
    }
}

bool isUnpacked(Interval valid, const CellFormat& format,
                const std::function<bool()>& hasLimitsOfFloats) {
    const Packing& packing = format.packing;
    if (valid == Interval() || holdsFloats(format.type) || packing.isIdentity()) {
        return false;
    }
    if (valid.low != std::trunc(valid.low) || valid.high != std::trunc(valid.high)) {
        return true;
    }
    const auto fitsACell = [&](double limit) {
        return std::isinf(limit) || std::abs((limit - packing.offset) / packing.scale) <=
                                        std::ldexp(1, 8 * static_cast<int>(cellSize(format.type)));
    };
    return fitsACell(valid.low) && fitsACell(valid.high) && hasLimitsOfFloats();
}

void takeValidRange(const BandMetadata& band, CellType written, Meaning& meaning,
                    const std::function<bool()>& hasLimitsOfFloats) {
    CellFormat& format = meaning.format;
    Interval valid = band.isOriginal() ? validRangeIn(band) : Interval();
    meaning.wasUnpacked = isUnpacked(valid, format, hasLimitsOfFloats);
    if (meaning.wasUnpacked) {
        const auto packed = [&](double value) {
            return std::round((value - format.packing.offset) / format.packing.scale);
        };
        const auto [low, high] = std::minmax({packed(valid.low), packed(valid.high)});
        valid = {low, high};
    } else {
        // A lowest limit below zero says no more than that all unsigned cells reach it.
        const bool keepsLow = valid.low < 0 && !holdsFloats(format.type);
        valid = {keepsLow ? valid.low : asCell(valid.low, format.type, written),
                 asCell(valid.high, format.type, written)};
    }
    meaning.valid = valid.low < valid.high ? valid : Interval();
    if (std::isfinite(meaning.valid.low)) {
        format.invalid.push_back({-HUGE_VAL, std::nextafter(valid.low, -HUGE_VAL)});
    }
    if (std::isfinite(meaning.valid.high)) {
        format.invalid.push_back({std::nextafter(valid.high, HUGE_VAL), HUGE_VAL});
    }
}

/// Fluxes have a direction too, but no shape.
bool isDepth(const BandMetadata& band) {
    const auto isItsUnit = [unit = unitOf(band)](const char* other) {
        return isSameUnit(unit, other);
    };
    return lowerCase(trimmed(band.attribute("positive").value_or(""))) == "down" &&
           std::ranges::any_of(std::array{"", "m", "km", "cm", "ft", "fathoms"}, isItsUnit);
}

}  // namespace

Meaning meaningOf(const BandMetadata& band, const CellFormat& reported,
                  const std::function<bool()>& hasLimitsOfFloats) {
    Meaning meaning{reported};
    CellFormat& format = meaning.format;
    format.type = band.isOriginal() ? typeMeant(band, reported.type) : reported.type;
    takePacking(band, format);
    takeFills(band, reported, format);
    takeValidRange(band, reported.type, meaning, hasLimitsOfFloats);
    format.isDepth = isDepth(band);
    const Packing seen = reported.packing.scale == 0 ? format.packing : reported.packing;
    if (format.type != reported.type || format.packing != seen) {
        format.inGdal = {reported.type, seen};
    }
    return meaning;
}

std::string unitOf(const BandMetadata& band) {
    const std::string own = band.attribute("GRIB_UNIT").value_or(band.unit);
    const std::string unit = replaced(replaced(own, "[", ""), "]", "");
    return withValidUtf8(trimmed(unit.empty() ? band.attribute("units").value_or("") : unit));
}

std::string quantityOf(const BandMetadata& band) {
    for (const char* const key : {"long_name", "GRIB_COMMENT", "standard_name", "NETCDF_VARNAME"}) {
        if (const std::string name = band.attribute(key).value_or(""); !name.empty()) {
            // GRIB's comment ends with the unit in brackets. Its description names only the level.
            const bool isComment = key == std::string_view("GRIB_COMMENT");
            return withValidUtf8(
                (isComment ? name : replaced(name, "_", " ")).substr(0, name.rfind(" [")));
        }
    }
    return withValidUtf8(band.description);
}

void describe(const BandMetadata& band, Origin& origin) {
    // Quantities have flags too, but at their type's end.
    const auto flags = band.numbers("flag_values");
    const bool isPacked = !origin.formats.empty() && origin.formats.begin()->packing.scale != 1;
    origin.addSignIf(!flags.empty() && flags[0] >= 0 && flags[0] < 99 && !isPacked,
                     Sign::CategoryNames);
    if (const std::string unit = unitOf(band); !unit.empty()) {
        origin.units.insert(unit);
    }
}

}  // namespace midtone
