#include "engine/export/export.h"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <climits>

#include "engine/base/errors.h"
#include "engine/base/extensions.h"
#include "engine/base/file_names.h"
#include "engine/coloring/combination.h"
#include "engine/options/options.h"
#include "engine/scale/remembered.h"

namespace midtone {
namespace {

constexpr auto kFormats = std::to_array<ExportFormat>({
    {"qml", "QGIS styles (*.qml)", vectorQml, rasterQml, CellsSeen::Unpacked},
    {"sld", "SLD (*.sld)", vectorSld, rasterSld},
    {"gdaldem", "gdaldem rules (*.txt)", nullptr, gdaldemRules, CellsSeen::StoredAsFloat32},
    {"cpt", "GMT palette tables (*.cpt)", nullptr, cptTable, CellsSeen::Unpacked},
    {"grass", "GRASS rules (*.txt)", nullptr, grassRules},
    {"maplibre", "MapLibre expressions (*.json)", mapLibreExpression, nullptr},
    {"titiler", "TiTiler color maps (*.json)", nullptr, titilerIntervals},
    {"openlayers", "OpenLayers styles (*.json)", nullptr, openLayersStyle,
     CellsSeen::StoredAsFloat32},
});

void checkTarget(const ExportFormat& format, const ExportTarget& target, bool isForFeatures) {
    const ValueOptions& options = target.values;
    if (isForFeatures && format.forFeatures == nullptr) {
        throw BadOption("{} names no field. Leave field out, or export {}.", format.name,
                        listed(namesOf(kFormats, &ExportFormat::forFeatures), "or"));
    }
    if (isForFeatures && (target.cells || options.band)) {
        throw BadOption(
            "for and band are for rasters, but this export colors features. Leave them out.");
    }
    if (!isForFeatures && (target.geometry || options.divideBy)) {
        throw BadOption("geometry and divide-by are for features. Name their field too.");
    }
    if (!isForFeatures && !target.cells && (options.times || options.nodata)) {
        throw BadOption(
            "times and nodata depend on how the cells are stored. Name the raster with for.");
    }
    if (options.takesAllBands()) {
        throw BadOption("An export colors one band. Give its number.");
    }
    if (options.band && !options.band->number) {
        throw BadOption(
            "Only the raster knows a band's name. Name that with for, or give the "
            "band's number.");
    }
}

/// Adds what the scale remembers of its values.
ExportTarget completed(ExportTarget target, const Scale& scale, const ExportFormat& format,
                       bool isForFeatures) {
    const Origin origin = scale.table().origin.value_or(Origin());
    const ValueKind kind = isForFeatures ? ValueKind::Features : ValueKind::Cells;
    if (isForFeatures && origin.isExpression && !target.values.field && format.name != "qml") {
        throw BadOption(
            "The scale was fitted to an expression, which only QGIS can work out. Name "
            "the field to color.");
    }
    // A raster that is named has had its say on the band, and has its options in its format.
    if (!target.cells) {
        target.values = withRemembered(target.values, scale, {kind, INT_MAX});
    }
    if (isForFeatures) {
        target.geometry = target.geometry ? target.geometry : origin.geometry;
        return target;
    }
    if (!target.cells && origin.formats.size() == 1) {
        target.cells = origin.formats.begin()->with(target.values);
    }
    if (target.cells) {
        target.cells = withFillsOf(scale, *target.cells);
    } else {
        target.values = withFillsOf(scale, target.values);
    }
    return target;
}

CellFormat asSeen(CellFormat cells, CellsSeen seen) {
    const bool isWide = cellSize(cells.type) > sizeof(float);
    if (cells.inGdal) {
        // stepsForCells restates these itself.
        return seen == CellsSeen::Unpacked ? cells : withoutUnpacking(cells);
    }
    if (seen == CellsSeen::Unpacked) {
        cells.noData.reset();
        cells.invalid = cells.invalidOnceUnpacked();
        if (!cells.packing.isIdentity()) {
            cells.packing.isApplied = true;
            cells.type = isWide ? CellType::Float64 : CellType::Float32;
        }
    }
    if (seen == CellsSeen::StoredAsFloat32 && cellSize(cells.type) >= sizeof(float)) {
        cells.noData = cells.noData
                           ? keyOfNumber(CellType::Float32, storedNumber(cells.type, *cells.noData))
                           : std::nullopt;
        cells.type = CellType::Float32;
    }
    return cells;
}

}  // namespace

std::span<const ExportFormat> allExportFormats() {
    return kFormats;
}

ExportFormat exportFormatFor(const std::filesystem::path& file, const std::string& word) {
    const std::string extension = utf8Of(file.extension());
    std::size_t place = 0;
    try {
        place = placeAmong(namesOf(kFormats),
                           word.empty() && !extension.empty() ? extension.substr(1) : word);
    } catch (const BadOption&) {
        throw BadOption("Set format to one of {}.", fmt::join(namesOf(kFormats), ", "));
    }
    const ExportFormat& format = kFormats.at(place);
    checkExtension(file, fmt::format("the format {}", format.name), {format.extension()});
    return format;
}

Exported exportScale(const Scale& whole, const ExportFormat& format, const ExportTarget& given) {
    const Scale scale = withFindingsUndone(whole, given.values);
    const auto& origin = scale.table().origin;
    const bool remembersAField =
        origin && origin->kind == ValueKind::Features && origin->options.field;
    const bool isForFeatures =
        given.values.field || format.forCells == nullptr ||
        (remembersAField && format.forFeatures != nullptr && !given.cells && !given.values.band);
    const ExportTarget target = completed(given, scale, format, isForFeatures);
    checkTarget(format, target, isForFeatures);
    if (const Recipe& recipe = scale.table().recipe; bandsNamedBy(recipe)) {
        throw BadOption(
            "The scale is that of a {}, and an export colors one value. Use it with `midtone "
            "paint`, "
            "`midtone vrt` or the native QGIS plugin.",
            combinationOf(recipe).name);
    }
    if (isForFeatures) {
        const bool isOfText =
            origin && origin->textMark && target.values.field == origin->options.field;
        return format.forFeatures(scale, target)
            .warningIf(isOfText && format.name != "qml",
                       "The field holds its numbers as text, which this format does not read as "
                       "Midtone does. Use the field fill of a copy by `midtone paint`.");
    }
    const CellsSeen seen = format.cellsSeen;
    const auto steps =
        target.cells || seen == CellsSeen::StoredAsFloat32
            ? stepsForCells(
                  scale, asSeen(target.cells.value_or(CellFormat{.type = CellType::Float32}), seen))
            : stepsForAnyCells(scale);
    Exported exported = format.forCells(scale, steps, target);
    if (!target.cells && seen != CellsSeen::Unpacked) {
        exported.warnings.emplace(exported.warnings.begin(),
                                  "This format applies to stored cells, without a band's scale and "
                                  "offset. If the raster has those, name it with for.");
    }
    return exported.warningIf(scale.table().recipe.isShaded(),
                              "The export has the scale's colors, but not its shading.");
}

Exported withRoundingWarning(const Exported& exported, std::string_view program,
                             const ExportTarget& target) {
    const CellType type = target.cells ? target.cells->type : CellType::Float32;
    return exported.warningIf(
        type != CellType::Float32 && cellSize(type) >= sizeof(float),
        fmt::format("{} rounds cells to Float32, so values within about seven digits of a break "
                    "may get the color beside it.",
                    program));
}

}  // namespace midtone
