#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "engine/tables/digits.h"

// What GDAL's vector formats can hold without loss. A format goes by its driver's name.
namespace midtone {

/// How to declare a field so that it keeps every digit of its numbers.
struct NumberStorage {
    bool isText = false;
    /// These are 0 where the field is left as it is.
    int width = 0;
    int decimals = 0;
    /// Whether a field without a width of its own would lose digits.
    bool isWide = false;
};

/// Tells whether the format stores numbers in binary, so that their digits need no measuring.
[[nodiscard]] bool holdsAnyNumber(std::string_view format);

[[nodiscard]] NumberStorage storageFor(std::string_view format, const Digits& digits);

/// Lists the creation options, as NAME=VALUE, that a layer with such fields needs.
[[nodiscard]] std::vector<std::string> layerOptionsFor(
    std::string_view format, const std::vector<std::optional<Digits>>& fields);

/// These throw BadData for what the format would cut off.
void checkFieldCount(std::string_view format, std::size_t count);
void checkRowFits(std::string_view format, std::size_t texts, std::size_t others);
void checkRowCount(std::string_view format, std::size_t count);
void checkTextFits(std::string_view format, std::string_view field, std::string_view text);

}  // namespace midtone
