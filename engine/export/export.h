#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "engine/cells/cell_format.h"
#include "engine/options/value_options.h"
#include "engine/scale/scale.h"

namespace midtone {

enum class ExportFormat { Qml, Sld, Gdaldem, Cpt, Grass, MapLibre };
enum class Geometry { Polygon, Line, Point };

// clang-format off
template <> inline constexpr auto kEnumNames<ExportFormat> = std::to_array<std::string_view>(
    {"qml", "sld", "gdaldem", "cpt", "grass", "maplibre"});
template <> inline constexpr auto kEnumNames<Geometry> = std::to_array<std::string_view>(
    {"polygon", "line", "point"});
// clang-format on

/// What an exported style is to color. With a field, that is features, and otherwise a raster.
struct ExportTarget {
    ValueOptions values{};
    std::optional<Geometry> geometry{};
    /// How the raster stores its values, if that is known. It includes `times` and `nodata`.
    std::optional<CellFormat> cells{};
};

struct Exported {
    std::string text;
    /// What the format cannot express.
    std::vector<std::string> warnings{};
};

/// The format that `word` names, or without one the file's ending. Throws BadOption.
[[nodiscard]] ExportFormat exportFormatFor(const std::filesystem::path& file,
                                           const std::string& word);

/// Throws BadOption if the format cannot color such a target.
[[nodiscard]] Exported exportScale(const Scale& scale, ExportFormat format,
                                   const ExportTarget& target);

}  // namespace midtone
