#pragma once

#include "engine/export/export.h"
#include "engine/export/steps.h"

// The writers that the table of formats names. Each also warns of what its format cannot express.

namespace midtone {

using CellWriter = Exported(const Scale& scale, const std::vector<Step>& steps,
                            const ExportTarget& target);
using FeatureWriter = Exported(const Scale& scale, const ExportTarget& target);

CellWriter rasterQml, rasterSld, gdaldemRules, cptTable, grassRules;
FeatureWriter vectorQml, vectorSld, mapLibreExpression;

/// Lists each step's two ends, for programs that blend. `reachesFar` adds two far beyond them all.
[[nodiscard]] std::vector<std::pair<double, const Step*>> endsOf(const std::vector<Step>& steps,
                                                                 bool reachesFar);

/// Writes a color as #rrggbb, without its alpha.
[[nodiscard]] inline std::string opaqueHex(Color color) {
    return hexText({color.red, color.green, color.blue});
}

}  // namespace midtone
