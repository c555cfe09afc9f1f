#include "engine/values/band_metadata.h"

#include <algorithm>
#include <bit>
#include <cmath>
#include <cstdint>

#include "engine/base/number_text.h"
#include "engine/base/text.h"

namespace midtone {
namespace {

/// Before GDAL 3.9, each of an HDF5 variable's attributes starts with the variable's path.
std::optional<std::string> afterAPrefix(const MetadataItems& items, std::string_view name) {
    const std::string end = "_" + std::string(name);
    for (const auto& [key, text] : items) {
        const std::string_view prefix = std::string_view(key).substr(0, key.size() - name.size());
        const auto hasPrefix = [prefix](const auto& item) {
            return item.first.starts_with(prefix) || item.first.starts_with("STATISTICS_");
        };
        if (key.ends_with(end) && std::ranges::all_of(items, hasPrefix)) {
            return text;
        }
    }
    return std::nullopt;
}

/// JSON has no NaN, so xarray gives Zarr a float's fill value as the eight bytes of a double.
std::optional<double> doubleInBase64(std::string_view text) {
    constexpr std::string_view kDigits =
        "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    if (text.size() != 12 || text.find_first_not_of(kDigits) != 11 || !text.ends_with('=')) {
        return std::nullopt;
    }
    std::uint64_t bits = 0;
    for (std::size_t i = 0; i < 64; ++i) {
        const std::uint64_t bit = kDigits.find(text[i / 6]) >> (5 - i % 6) & 1U;
        bits |= bit << (i / 8 * 8 + 7 - i % 8);
    }
    return std::bit_cast<double>(bits);
}

}  // namespace

bool BandMetadata::isOriginal() const {
    return driver == "netCDF" || driver == "HDF4Image" || driver == "HDF5Image" ||
           driver.starts_with("Zarr") || driver == kAnyArray;
}

std::optional<std::string> BandMetadata::attribute(std::string_view name) const {
    if (const auto found = own.find(name); found != own.end()) {
        return found->second;
    }
    if (driver == "HDF5Image") {
        return afterAPrefix(own, name);
    }
    const bool isShared =
        driver == "HDF4Image" || driver.starts_with("Zarr") || driver == kAnyArray;
    return isShared && shared && shared->contains(name) ? std::optional(sharedItem(name))
                                                        : std::nullopt;
}

std::vector<double> BandMetadata::numbers(std::string_view name) const {
    std::string text = attribute(name).value_or("");
    std::ranges::replace_if(
        text, [](char mark) { return mark == '{' || mark == '}' || mark == ','; }, ' ');
    std::vector<double> found;
    for (const std::string_view word : split(text, ' ')) {
        if (const double number = parseNumber(word).value_or(doubleInBase64(word).value_or(NAN));
            !std::isnan(number)) {
            found.push_back(number);
        }
    }
    return found;
}

std::string BandMetadata::sharedItem(std::string_view name) const {
    return shared && shared->contains(name) ? shared->find(name)->second : "";
}

}  // namespace midtone
