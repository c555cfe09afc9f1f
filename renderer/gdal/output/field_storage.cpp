#include "renderer/gdal/output/field_storage.h"

#include <algorithm>
#include <array>
#include <utility>

#include "engine/base/errors.h"
#include "engine/base/text.h"

namespace midtone {
namespace {

constexpr std::string_view kShapefile = "ESRI Shapefile";
constexpr std::string_view kMapInfo = "MapInfo File";

NumberStorage storageInShapefile(const Digits& digits) {
    constexpr int kLongestWhole = 17;
    constexpr int kUsualWidth = 24;
    constexpr int kUsualDecimals = 15;
    constexpr int kWidest = 250;
    if (digits.isWhole) {
        return {digits.beforePoint > kLongestWhole};
    }
    // With room for a sign and a point.
    const int front = digits.beforePoint + 2;
    const int decimals =
        std::max({1, digits.afterPoint, std::min(kUsualDecimals, kUsualWidth - front)});
    if (front + decimals > kWidest) {
        return {true};
    }
    return {false, std::max(kUsualWidth, front + decimals), decimals,
            front + decimals > kUsualWidth || decimals > kUsualDecimals};
}

}  // namespace

bool holdsAnyNumber(std::string_view format) {
    constexpr auto kBinary = std::to_array<std::string_view>(
        {"GPKG", "SQLite", "FlatGeobuf", "Parquet", "Arrow", "OpenFileGDB"});
    return std::ranges::count(kBinary, format) > 0;
}

NumberStorage storageFor(std::string_view format, const Digits& digits) {
    constexpr int kDigitsPrinted = 15;
    if (format == kShapefile) {
        return storageInShapefile(digits);
    }
    if (holdsAnyNumber(format) || format.starts_with("GeoJSON")) {
        return {};
    }
    // It has no NULL, and would store 0.
    if (format == kMapInfo && digits.hasMissing) {
        return {true};
    }
    // The driver of OpenDocument writes no exponent.
    const bool losesSmallOnes = format == "ODS" && digits.afterPoint > kDigitsPrinted;
    return {!digits.isComputed &&
            (losesSmallOnes ||
             (digits.isWhole ? digits.beforePoint : digits.significant) > kDigitsPrinted)};
}

std::vector<std::string> layerOptionsFor(std::string_view format,
                                         const std::vector<std::optional<Digits>>& fields) {
    const auto anyIs = [&fields](auto isSo) {
        return std::ranges::any_of(fields,
                                   [&](const auto& digits) { return digits && isSo(*digits); });
    };
    // GDAL drops up to three digits that look like noise, and 17 must be left.
    if (format.starts_with("GeoJSON") && anyIs([](const Digits& digits) {
            return digits.looksNoisy && !digits.isWhole && !digits.isComputed;
        })) {
        return {"SIGNIFICANT_FIGURES=20"};
    }
    // Numbers are handed over as text, which GDAL would quote.
    if (format == "CSV" && anyIs([](const Digits& /*digits*/) { return true; })) {
        return {"STRING_QUOTING=IF_NEEDED"};
    }
    return {};
}

void checkFieldCount(std::string_view format, std::size_t count) {
    constexpr auto kLimits = std::to_array<std::pair<std::string_view, std::size_t>>(
        {{"GPKG", 1998}, {"SQLite", 1998}, {kShapefile, 2046}, {"XLSX", 2000}});
    for (const auto& [limited, most] : kLimits) {
        if (format == limited && count > most) {
            throw BadData(
                "The copy has {} fields, and the format {} holds {}. Write a .csv or a .geojson.",
                count, format, most);
        }
    }
}

void checkRowFits(std::string_view format, std::size_t texts, std::size_t others) {
    constexpr std::size_t kLongestRecord = 32'000;
    if (format == kMapInfo && 254 * texts + 8 * others > kLongestRecord) {
        throw BadData("The copy has more fields than a row of the format {} holds. Write a .gpkg.",
                      format);
    }
}

void checkRowCount(std::string_view format, std::size_t count) {
    constexpr std::size_t kMostInASheet = (1 << 20) - 1;
    if ((format == "XLSX" || format == "ODS") && count > kMostInASheet) {
        throw BadData("The copy has more rows than the {} that a sheet holds. Write a .csv.",
                      kMostInASheet);
    }
}

void checkTextFits(std::string_view format, std::string_view field, std::string_view text) {
    constexpr std::size_t kLongestText = 254;
    constexpr auto kInXml =
        std::to_array<std::string_view>({"GML", "GPX", "KML", "LIBKML", "ODS", "XLSX"});
    const auto isControl = [](unsigned char byte) {
        return byte < ' ' && byte != '\t' && byte != '\n' && byte != '\r';
    };
    if (std::ranges::count(kInXml, format) > 0 && std::ranges::any_of(text, isControl)) {
        throw BadData(
            "The {} \"{}\" has a control character, which the format {} cannot hold. Write a "
            ".gpkg.",
            field, excerpt(text), format);
    }
    if (text.size() > kLongestText && (format == kShapefile || format == kMapInfo)) {
        throw BadData("The {} \"{}\" has {} bytes, and the format {} holds {}. Write a .gpkg.",
                      field, excerpt(text), text.size(), format, kLongestText);
    }
}

}  // namespace midtone
