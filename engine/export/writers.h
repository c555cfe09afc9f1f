#pragma once

#include "engine/export/export.h"
#include "engine/export/steps.h"

// The text of each format. exportScale has chosen the steps, and gives the warnings.

namespace midtone {

[[nodiscard]] std::string rasterQml(const Scale& scale, const std::vector<Step>& steps,
                                    const ValueOptions& valueOptions);
[[nodiscard]] std::string vectorQml(const Scale& scale, const ValueOptions& valueOptions,
                                    Geometry geometry);
[[nodiscard]] std::string rasterSld(const std::vector<Step>& steps, int band);
[[nodiscard]] std::string vectorSld(const Scale& scale, const ValueOptions& valueOptions,
                                    Geometry geometry);
[[nodiscard]] std::string mapLibreExpression(const Scale& scale, const ValueOptions& valueOptions);

/// Unless the steps have one for no-data, gdaldem is asked to look that value up.
[[nodiscard]] std::string gdaldemRules(const std::vector<Step>& steps, Color missing,
                                       bool hasNoDataStep);
[[nodiscard]] std::string grassRules(const std::vector<Step>& steps, Color missing);
[[nodiscard]] std::string cptTable(const std::vector<Step>& steps, Color missing);

/// The two ends of each step, between which a program may blend, and two more far beyond them all.
[[nodiscard]] std::vector<std::pair<double, const Step*>> endsOf(const std::vector<Step>& steps,
                                                                 bool reachesFar);

/// Without the alpha.
[[nodiscard]] inline std::string opaqueHex(Color color) {
    return hexText({color.red, color.green, color.blue});
}

}  // namespace midtone
