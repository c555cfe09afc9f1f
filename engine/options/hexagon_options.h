#pragma once

#include <optional>

#include "engine/base/enum_names.h"
#include "engine/color/color.h"

namespace midtone {

enum class Top { Pointy, Flat };
enum class RadiusUnit { Millimeters, MapUnits, Kilometers };
enum class Aggregate { Count, Sum, Mean, Median, Min, Max };

// clang-format off
template <> inline constexpr auto kEnumNames<Top> = std::to_array<std::string_view>(
    {"pointy", "flat"});
template <> inline constexpr auto kEnumNames<RadiusUnit> = std::to_array<std::string_view>(
    {"mm", "map", "km"});
template <> inline constexpr auto kEnumNames<Aggregate> = std::to_array<std::string_view>(
    {"count", "sum", "mean", "median", "min", "max"});
// clang-format on

/// How points are gathered into hexagons. The options are described in option_table.cpp.
struct HexagonOptions {
    /// The hexagons' radius. A style that has one is a hexagonal heatmap.
    std::optional<double> radius{};
    std::optional<RadiusUnit> unit{};
    std::optional<Top> top{};
    std::optional<Aggregate> aggregate{};
    std::optional<double> gap{};
    std::optional<Color> outline{};
    std::optional<int> minCount{};

    [[nodiscard]] Aggregate aggregateFor(bool hasField) const {
        return aggregate.value_or(hasField ? Aggregate::Mean : Aggregate::Count);
    }

    friend bool operator==(const HexagonOptions&, const HexagonOptions&) = default;
};

}  // namespace midtone
