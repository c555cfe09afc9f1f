#pragma once

#include "engine/export/steps.h"
#include "engine/values/origin.h"

// The writers that the table of formats names. Each also warns of what its format cannot express.

namespace midtone {

/// What an exported style is to color: features if there is a field, and otherwise a raster.
struct ExportTarget {
    ValueOptions values{};
    /// The features' geometry. Absent means polygons.
    std::optional<Geometry> geometry{};
    /// How the raster stores its values, if that is known to the caller or the scale.
    /// It includes `times` and `nodata`.
    std::optional<CellFormat> cells{};
};

struct Exported {
    std::string text;
    /// Warnings about what the format cannot express.
    std::vector<std::string> warnings{};

    /// Gives a copy with one more warning, if that is due.
    [[nodiscard]] Exported warningIf(bool isDue, const std::string& warning) const {
        Exported copy = *this;
        copy.warnings.insert(copy.warnings.end(), isDue ? 1 : 0, warning);
        return copy;
    }
};

using CellWriter = Exported(const Scale& scale, const std::vector<Step>& steps,
                            const ExportTarget& target);
using FeatureWriter = Exported(const Scale& scale, const ExportTarget& target);

CellWriter rasterQml, rasterSld, gdaldemRules, cptTable, grassRules, titilerIntervals,
    openLayersStyle;
FeatureWriter vectorQml, vectorSld, mapLibreExpression;

/// The features' value in an SLD.
struct SldValue {
    /// The value as an OGC expression, with the prefix `ogc`.
    std::string xml;
    /// The fields that it needs, and what it divides by, again as OGC expressions.
    std::vector<std::string> fields{};
    std::vector<std::string> divisors{};
    /// The numbers that stand for no data in those fields, besides the scale's fill values.
    std::vector<double> noData{};
};

/// Writes the content of a filter for each of the scale's entries, and one for any missing color.
[[nodiscard]] std::vector<std::string> sldFilters(const Scale& scale, const SldValue& value);

/// Lists each step's two ends, for programs that blend. `reachesFar` adds two far beyond them all.
[[nodiscard]] std::vector<std::pair<double, const Step*>> endsOf(const std::vector<Step>& steps,
                                                                 bool reachesFar);

/// Adds the warning for a program that rounds cells to Float32, if the target's cells are finer.
[[nodiscard]] Exported withRoundingWarning(const Exported& exported, std::string_view program,
                                           const ExportTarget& target);

}  // namespace midtone
