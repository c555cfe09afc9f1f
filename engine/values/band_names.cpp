#include "engine/values/band_names.h"

#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>
#include <set>
#include <utility>

#include "engine/base/errors.h"
#include "engine/base/number_text.h"
#include "engine/base/text.h"
#include "engine/values/calendar.h"
#include "engine/values/meaning.h"

namespace midtone {
namespace {

/// A band's place along a dimension other than its rows and columns.
struct Coordinate {
    std::string dimension;
    std::string value;
    std::string unit;
    std::optional<std::string> moment{};
    /// Whether the file has no other place along it.
    bool isAlone = false;

    [[nodiscard]] std::string text() const {
        if (moment) {
            const std::size_t length = moment->ends_with(":00") ? 16 : 19;
            return moment->substr(0, moment->ends_with("00:00:00") ? 10 : length);
        }
        if (!value.empty() && !parseNumber(value) && unit.empty()) {
            return value;
        }
        const bool hasUnit = !unit.empty() && unit != "1" && unit.find(' ') == std::string::npos;
        return hasUnit ? value + " " + unit : dimension + " " + value;
    }
};

/// Coordinates are often floats, or have been through some.
std::string shortText(double number) {
    constexpr int kDigitsOfAFloat = 7;
    return fmt::format("{}", roundForDisplay(number, kDigitsOfAFloat));
}

/// Files name one level of pressure in many ways.
std::vector<std::string> otherSpellingsOf(const Coordinate& own) {
    constexpr std::array kHectopascals{"hpa", "mb", "mbar", "millibar", "millibars"};
    const std::string unit = lowerCase(own.unit);
    const auto number = parseNumber(own.value);
    if (!number ||
        (unit != "pa" && std::ranges::find(kHectopascals, unit) == kHectopascals.end())) {
        return {};
    }
    const double pascals = unit == "pa" ? *number : 100 * *number;
    std::vector spellings{shortText(pascals) + "pa"};
    for (const char* const other : kHectopascals) {
        spellings.push_back(shortText(pascals / 100) + other);
    }
    return spellings;
}

Coordinate coordinateIn(const BandMetadata& band, const std::string& dimension,
                        const std::string& value, const std::string& unit) {
    const auto number = parseNumber(value);
    Coordinate own{dimension, value, unit};
    if (number && std::isfinite(*number)) {
        own.value = shortText(*number);
        own.moment = momentOf(*number, unit, band.sharedItem(dimension + "#calendar"));
    }
    own.isAlone = band.sharedItem("NETCDF_DIM_" + dimension + "_DEF").starts_with("{1,");
    return own;
}

/// GDAL describes a GRIB band as 85000[Pa] ISBL="Isobaric surface", or the ground as 0[-].
void addGribCoordinates(const BandMetadata& band, std::vector<Coordinate>& found) {
    const auto seconds = band.numbers("GRIB_VALID_TIME");
    if (seconds.empty()) {
        return;
    }
    found.push_back(
        coordinateIn(band, "time", shortestText(seconds[0]), "seconds since 1970-01-01"));
    const std::string level = replaced(band.description, "]", "[");
    if (const auto parts = split(level, '['); parts.size() > 2 && parts[1] != "-") {
        const auto pascals = parts[1] == "Pa" ? parseNumber(parts[0]) : std::nullopt;
        found.push_back(pascals
                            ? Coordinate{"level", shortText(*pascals / 100), "hPa"}
                            : Coordinate{"level", std::string(parts[0]), std::string(parts[1])});
    }
}

/// The dates come first.
std::vector<Coordinate> coordinatesOf(const BandMetadata& band) {
    constexpr std::string_view kOfNetCdf = "NETCDF_DIM_";
    constexpr std::string_view kOfArray = "DIM_";
    constexpr std::string_view kIndex = "_INDEX";
    std::vector<Coordinate> found;
    for (const auto& [key, value] : band.own) {
        if (key.starts_with(kOfNetCdf)) {
            const std::string name = key.substr(kOfNetCdf.size());
            found.push_back(coordinateIn(band, name, value, band.sharedItem(name + "#units")));
        } else if (key.starts_with(kOfArray) && key.ends_with(kIndex)) {
            const std::string stem = key.substr(0, key.size() - kIndex.size());
            const std::string counted = shortestText(parseNumber(value).value_or(0) + 1);
            found.push_back(coordinateIn(band, stem.substr(std::min(stem.size(), kOfArray.size())),
                                         band.attribute(stem + "_VALUE").value_or(counted),
                                         band.attribute(stem + "_UNIT").value_or("")));
        }
    }
    addGribCoordinates(band, found);
    std::stable_partition(found.begin(), found.end(),
                          [](const Coordinate& own) { return bool(own.moment); });
    return found;
}

/// Without case and blanks, and without the letters of 2020-07-01T06:00Z.
std::u32string keyOfName(std::string_view name) {
    const bool hasDate = std::ranges::count(name, '-') == 2;
    std::u32string key;
    for (const char32_t letter : caseFolded(name)) {
        const bool followsDigit = !key.empty() && key.back() >= U'0' && key.back() <= U'9';
        if (letter != U' ' && letter != U'_' &&
            !(hasDate && followsDigit && (letter == U't' || letter == U'z'))) {
            key += letter;
        }
    }
    return key;
}

std::set<std::u32string> keysOf(const BandMetadata& band) {
    std::set keys{keyOfName(band.description), keyOfName(quantityOf(band))};
    for (const char* const item : {"GRIB_ELEMENT", "GRIB_SHORT_NAME", "NETCDF_VARNAME"}) {
        keys.insert(keyOfName(band.attribute(item).value_or("")));
    }
    for (const Coordinate& own : coordinatesOf(band)) {
        std::vector spellings = otherSpellingsOf(own);
        spellings.insert(spellings.end(), {own.value, own.text()});
        for (const std::size_t length : {4U, 7U, 10U, 13U, 16U, 19U}) {
            spellings.push_back(own.moment ? own.moment->substr(0, length) : own.value);
        }
        for (const std::string& spelling : spellings) {
            keys.insert({keyOfName(spelling), keyOfName(own.dimension + "=" + spelling)});
        }
    }
    keys.erase(U"");
    return keys;
}

std::string namesToShow(const BandMetadata& band) {
    const auto element = band.attribute("GRIB_ELEMENT");
    std::vector names{element.value_or(band.description), stepOf(band)};
    std::erase(names, "");
    return withValidUtf8(
        fmt::format("{}{}", fmt::join(names, ", "), element ? " (" + quantityOf(band) + ")" : ""));
}

std::string linesOf(const BandList& bands, const std::vector<int>& numbers) {
    constexpr std::size_t kFirst = 24;
    constexpr std::size_t kLast = 3;
    std::string lines;
    bool hasNames = false;
    for (std::size_t i = 0; i < numbers.size(); ++i) {
        if (i == kFirst && numbers.size() > kFirst + kLast + 1) {
            lines += fmt::format("\n  ({} more)", numbers.size() - kFirst - kLast);
            i = numbers.size() - kLast;
        }
        const std::string names = namesToShow(bands.metadataOf(numbers[i]));
        hasNames = hasNames || !names.empty();
        lines += fmt::format("\n  {}: {}", numbers[i], names);
    }
    return hasNames ? lines : "";
}

}  // namespace

std::string stepOf(const BandMetadata& band) {
    std::vector<std::string> texts;
    for (const Coordinate& own : coordinatesOf(band)) {
        if (own.moment || !own.isAlone) {
            texts.push_back(own.text());
        }
    }
    return withValidUtf8(fmt::format("{}", fmt::join(texts, ", ")));
}

bool liesAlongTheGround(const BandMetadata& band) {
    return std::ranges::any_of(coordinatesOf(band), [](const Coordinate& own) {
        return !own.isAlone && axisOf(own.dimension, own.unit);
    });
}

std::optional<Axis> axisOf(std::string_view dimension, std::string_view unit) {
    const std::string name = lowerCase(dimension);
    if (name == "lon" || name == "longitude" || unit.ends_with("_east")) {
        return Axis::X;
    }
    return name == "lat" || name == "latitude" || unit.ends_with("_north") ? std::optional(Axis::Y)
                                                                           : std::nullopt;
}

int bandNamed(const BandList& bands, std::string_view name) {
    const auto parts = split(name, ',');
    std::vector<int> found;
    for (int number = 1; number <= bands.count; ++number) {
        const auto has = [keys = keysOf(bands.metadataOf(number))](std::string_view part) {
            return keys.contains(keyOfName(part));
        };
        if (has(name) || std::ranges::all_of(parts, has)) {
            found.push_back(number);
        }
    }
    if (found.size() > 1) {
        throw BadOption(
            "{} has {} bands called \"{}\". Set band to one's number, or to more of its names, "
            "with commas between them:{}",
            bands.raster, found.size(), excerpt(name), linesOf(bands, found));
    }
    if (found.empty()) {
        const std::string lines = linesOfBands(bands);
        throw BadOption("{} has no band \"{}\". Set band to a number from 1 to {}{}{}",
                        bands.raster, excerpt(name), bands.count,
                        lines.empty() ? "." : ", or to a name:", lines);
    }
    return found.front();
}

std::string linesOfBands(const BandList& bands) {
    std::vector<int> numbers(static_cast<std::size_t>(bands.count));
    std::iota(numbers.begin(), numbers.end(), 1);
    return linesOf(bands, numbers);
}

}  // namespace midtone
