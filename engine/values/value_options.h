#pragma once

#include <optional>
#include <string>
#include <vector>

#include "engine/base/enum_names.h"

namespace midtone {

enum class DecimalMark { Point, Comma };

template <>
inline constexpr auto kEnumNames<DecimalMark> = std::to_array<std::string_view>({"point", "comma"});

enum class Totals { Drop, Keep };

template <>
inline constexpr auto kEnumNames<Totals> = std::to_array<std::string_view>({"drop", "keep"});

/// The word for no values in `nodata`, and for no field in `divide-by`.
inline constexpr std::string_view kNone = "none";

/// A band's number, or without one, all the bands.
struct BandChoice {
    std::optional<int> number{};

    friend bool operator==(const BandChoice&, const BandChoice&) = default;
};

inline constexpr const char* kBandOrFeatures =
    "band is for rasters, and layer, field, where and divide-by are for vector layers. Use one "
    "kind or the other.";

/// Which values of a dataset to color. The options are described in option_table.cpp.
struct ValueOptions {
    std::optional<BandChoice> band{};
    std::optional<std::string> layer{};
    std::optional<std::string> field{};
    std::optional<std::string> where{};
    std::optional<std::string> divideBy{};
    std::optional<double> times{};
    std::optional<std::vector<double>> nodata{};
    std::optional<DecimalMark> decimal{};
    std::optional<std::string> encoding{};
    std::optional<std::string> x{};
    std::optional<std::string> y{};
    std::optional<Totals> totals{};
    /// Whether `nodata` has the word none, which says that all the values that it does not list
    /// are real.
    bool hasNoFills = false;

    [[nodiscard]] bool takesAllBands() const noexcept { return band && !band->number; }

    /// Gives the number of the band to show, which is 1 unless the options name one.
    [[nodiscard]] int bandNumber() const noexcept { return band ? band->number.value_or(1) : 1; }

    /// Gives a copy without the options that rasters do not have.
    [[nodiscard]] ValueOptions forCells() const {
        return {.band = band, .times = times, .nodata = nodata, .hasNoFills = hasNoFills};
    }

    [[nodiscard]] bool asksForFeatures() const noexcept {
        return layer || field || where || divideBy || decimal || encoding || x || y;
    }

    friend bool operator==(const ValueOptions&, const ValueOptions&) = default;
};

}  // namespace midtone
