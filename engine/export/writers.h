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

/// The two ends of each step, between which a program may blend, and two more far beyond them all.
[[nodiscard]] std::vector<std::pair<double, const Step*>> endsOf(const std::vector<Step>& steps,
                                                                 bool reachesFar);

/// Without the alpha.
[[nodiscard]] inline std::string opaqueHex(Color color) {
    return hexText({color.red, color.green, color.blue});
}

}  // namespace midtone
