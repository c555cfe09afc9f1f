#include "engine/export/export.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "engine/base/errors.h"
#include "engine/base/file_names.h"
#include "engine/base/text.h"
#include "engine/export/writers.h"

namespace midtone {
namespace {

void checkTarget(ExportFormat format, const ExportTarget& target) {
    const ValueOptions& valueOptions = target.values;
    const bool isForFeatures = valueOptions.field || format == ExportFormat::MapLibre;
    const bool takesFields = format == ExportFormat::Qml || format == ExportFormat::Sld ||
                             format == ExportFormat::MapLibre;
    if (valueOptions.field && !takesFields) {
        throw BadOption(fmt::format(
            "{} names no field. Leave field out, or export qml, sld or maplibre.", nameOf(format)));
    }
    if (isForFeatures && (target.cells || valueOptions.band || valueOptions.nodata)) {
        throw BadOption(
            "for, band and nodata are for rasters, but this export colors features. Leave them "
            "out.");
    }
    if (!isForFeatures && (target.geometry || valueOptions.divideBy)) {
        throw BadOption("geometry and divide-by are for features. Name their field too.");
    }
    if (!isForFeatures && !target.cells && (valueOptions.times || valueOptions.nodata)) {
        throw BadOption(
            "times and nodata depend on how the cells are stored. Name the raster with for.");
    }
    if (valueOptions.takesAllBands()) {
        throw BadOption("An export colors one band. Give its number.");
    }
}

/// The cells as the format's program sees them.
CellFormat cellsIn(ExportFormat format, CellFormat cells) {
    const bool unpacks = format == ExportFormat::Qml || format == ExportFormat::Cpt;
    const bool isWide = cellSize(cells.type) > sizeof(float);
    if (unpacks) {
        cells.noData.reset();
        if (!cells.packing.isIdentity()) {
            cells.packing.isApplied = true;
            cells.type = isWide ? CellType::Float64 : CellType::Float32;
        }
    }
    if (format == ExportFormat::Gdaldem && cellSize(cells.type) >= sizeof(float)) {
        cells.noData = cells.noData
                           ? keyOfNumber(CellType::Float32, storedNumber(cells.type, *cells.noData))
                           : std::nullopt;
        cells.type = CellType::Float32;
    }
    return cells;
}

Exported forFeatures(const Scale& scale, ExportFormat format, const ExportTarget& target) {
    const Geometry geometry = target.geometry.value_or(Geometry::Polygon);
    if (format == ExportFormat::MapLibre) {
        return {mapLibreExpression(scale, target.values)};
    }
    if (format == ExportFormat::Sld) {
        return {vectorSld(scale, target.values, geometry)};
    }
    Exported exported{vectorQml(scale, target.values, geometry)};
    if (scale.table().missing) {
        exported.warnings.emplace_back(
            "A QGIS without Midtone draws nothing for NULL, whatever the missing color.");
    }
    return exported;
}

std::string textForCells(const Scale& scale, const std::vector<Step>& steps, ExportFormat format,
                         const ExportTarget& target) {
    const Color missing = scale.palette()[kMissingIndex];
    switch (format) {
        case ExportFormat::Qml:
            return rasterQml(scale, steps, target.values);
        case ExportFormat::Sld:
            return rasterSld(steps, target.values.bandNumber());
        case ExportFormat::Gdaldem:
            return gdaldemRules(steps, missing, target.cells.has_value());
        case ExportFormat::Grass:
            return grassRules(steps, missing);
        default:
            return cptTable(steps, missing);
    }
}

std::vector<std::string> warningsForCells(const Scale& scale, const std::vector<Step>& steps,
                                          ExportFormat format,
                                          const std::optional<CellFormat>& cells) {
    std::vector<std::string> warnings;
    const auto warnIf = [&warnings](bool holds, const char* warning) {
        if (holds) {
            warnings.emplace_back(warning);
        }
    };
    warnIf(!cells && format != ExportFormat::Qml && format != ExportFormat::Cpt,
           "This format applies to stored cells, without a band's scale and offset. If the raster "
           "has those, name it with for.");
    warnIf(format == ExportFormat::Gdaldem && cells && cells->type != cellsIn(format, *cells).type,
           "gdaldem rounds cells to Float32, so values within about seven digits of a break may "
           "get the color beside it.");
    warnIf(format == ExportFormat::Grass &&
               std::any_of(steps.begin(), steps.end(),
                           [](const Step& step) { return step.color.alpha < 255; }),
           "GRASS's rules have no transparency, so translucent colors become opaque, and "
           "transparent ones white.");
    warnIf(format == ExportFormat::Sld && scale.table().missing,
           "An SLD has no color for NaN, and servers hide no-data, so missing cells may stay "
           "transparent.");
    warnIf(format == ExportFormat::Sld && (!cells || cells->type >= CellType::Float32),
           "MapServer rounds to about six digits, so there a value on or next to a break may get "
           "the color beside it.");
    return warnings;
}

}  // namespace

ExportFormat exportFormatFor(const std::filesystem::path& file, const std::string& word) {
    const std::string ending = utf8Of(file.extension());
    try {
        return enumFor<ExportFormat>(word.empty() && !ending.empty() ? ending.substr(1) : word);
    } catch (const BadOption&) {
        throw BadOption(
            fmt::format("Set format to one of {}.", fmt::join(kEnumNames<ExportFormat>, ", ")));
    }
}

Exported exportScale(const Scale& scale, ExportFormat format, const ExportTarget& target) {
    checkTarget(format, target);
    if (target.values.field || format == ExportFormat::MapLibre) {
        return forFeatures(scale, format, target);
    }
    // gdaldem sees no other cells than floats.
    const auto steps = target.cells || format == ExportFormat::Gdaldem
                           ? stepsForCells(scale, cellsIn(format, target.cells.value_or(CellFormat{
                                                                      .type = CellType::Float32})))
                           : stepsForAnyCells(scale);
    return {textForCells(scale, steps, format, target),
            warningsForCells(scale, steps, format, target.cells)};
}

}  // namespace midtone
