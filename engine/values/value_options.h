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

/// A band's number or name, or without either, all the bands.
struct BandChoice {
    /// With a name, this is the number that the name last led to, if any.
    std::optional<int> number{};
    std::string name{};

    friend bool operator==(const BandChoice& a, const BandChoice& b) {
        return a.name == b.name && (!a.name.empty() || a.number == b.number);
    }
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

    [[nodiscard]] bool takesAllBands() const noexcept { return band == BandChoice(); }
    [[nodiscard]] bool namesBand() const noexcept { return band && !band->name.empty(); }

    /// Gives the number of the band to show, which is 1 unless the options have one.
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
