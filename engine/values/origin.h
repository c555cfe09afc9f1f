#pragma once

#include <optional>
#include <set>
#include <string>

#include "engine/values/cell_format.h"
#include "engine/values/value_options.h"

namespace midtone {

/// What values are of. Those of meshes, point clouds and arrays count as cells.
enum class ValueKind { Cells, Features };
enum class Geometry { Polygon, Line, Point };

/// What a host has seen while it read values, and the values do not tell.
enum class Sign {
    /// Some features have no value.
    Missing,
    /// Some value was one of `nodata`, or not all the values were read.
    MetNoData,
    /// Zeros lie around the other cells, and not among them.
    Collar,
    /// The data are cut off there at any height, and do not sink toward the zeros as a shore does.
    CutEdge,
    /// The band is one of a color image.
    Picture,
    CategoryNames,
    ColorTable,
    /// Cells were merged with the features.
    Cells

};

// clang-format off
template <> inline constexpr auto kEnumNames<ValueKind> = std::to_array<std::string_view>(
    {"cells", "features"});
template <> inline constexpr auto kEnumNames<Geometry> = std::to_array<std::string_view>(
    {"polygon", "line", "point"});
template <> inline constexpr auto kEnumNames<Sign> = std::to_array<std::string_view>(
    {"missing", "met-nodata", "collar", "cut-edge", "picture", "category-names", "color-table", "cells"});
// clang-format on

/// Picks out the rows of a table that have this text in this field.
struct RowName {
    std::string field;
    std::string text;

    friend auto operator<=>(const RowName&, const RowName&) = default;  // NOLINT(*-nullptr)
};

/// What Midtone has left out of some values by itself.
struct LeftOut {
    /// Values that stand for no data, as `nodata` would name them.
    std::set<double> fills{};
    std::set<RowName> totals{};

    void merge(const LeftOut& other);

    friend bool operator==(const LeftOut&, const LeftOut&) = default;
};

/// What some values were read from, and how. A distribution carries it, and a scale keeps it.
struct Origin {
    ValueKind kind = ValueKind::Cells;
    /// `band`, `field`, `divide-by`, `times`, `nodata` and `totals`.
    ValueOptions options{};
    /// Whether `field` or `divide-by` is an expression, which only QGIS can work out.
    bool isExpression = false;
    /// The decimal mark of a field of text that QGIS would misread by itself.
    std::optional<DecimalMark> textMark{};
    std::optional<Geometry> geometry{};
    LeftOut leftOut{};
    /// The ways in which stored numbers became these values. Ratios and aggregates have none.
    std::set<CellFormat> formats{};
    std::set<std::string> units{};
    /// A hash of each file's name, to know the same file again without giving its name away.
    std::set<std::string> files{};
    std::set<Sign> signs{};
    /// The valid range that an array names, where arithmetic may have outdated it.
    std::optional<Interval> claimedRange{};
    /// The size that an array's cells were given, if any: their width or that of each row, and then
    /// their height, which is negative if the first row is the southmost.
    std::optional<std::vector<double>> cellSize{};

    /// Starts the origin of what is read with these options from this file, which may have no name.
    [[nodiscard]] static Origin of(ValueKind kind, const ValueOptions& options,
                                   std::string_view file = {});

    /// Does the same for the band with this number, among so many.
    [[nodiscard]] static Origin ofBand(const ValueOptions& options, const CellFormat& format,
                                       std::string_view file = {}, int number = 1, int count = 1);

    void addFormat(CellFormat format);
    void addSignIf(bool isSeen, Sign sign);
    [[nodiscard]] bool has(Sign sign) const { return signs.contains(sign); }
    [[nodiscard]] bool hasCells() const { return kind == ValueKind::Cells || has(Sign::Cells); }
    [[nodiscard]] bool isOfFile(std::string_view file) const;

    /// Keeps the options that both have, and all else that either has, whichever comes first.
    void merge(const Origin& other);

    friend bool operator==(const Origin&, const Origin&) = default;
};

/// Tells whether two texts name one unit, as "m" and "metres" do.
[[nodiscard]] bool isSameUnit(std::string_view one, std::string_view other);

}  // namespace midtone
