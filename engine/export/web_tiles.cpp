// The formats of programs that color a raster's tiles for the web.

#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include <algorithm>
#include <cmath>
#include <limits>
#include <span>

#include "engine/export/writers.h"
#include "engine/options/json_values.h"

namespace midtone {
namespace {

/// A limit between two steps that survives as a shader's text. A graphics card takes a subnormal
/// float for zero, and OpenLayers writes 1e-7 as 1e-7.0, which is no number.
Json isBefore(const Step& below, const Step& above) {
    constexpr double kLeast = std::numeric_limits<float>::min();
    const bool takesUpper = std::abs(above.lowest) < kLeast
                                ? above.lowest <= 0
                                : std::abs(below.highest) < kLeast && below.highest < 0;
    double limit = takesUpper ? above.lowest : below.highest;
    limit = std::abs(limit) < kLeast ? 0 : limit;
    if (const bool hasExponent = std::abs(limit) < 1e-6 || std::abs(limit) >= 1e21; hasExponent) {
        limit *= 1 + 1e-12;
    }
    return Json::array({takesUpper ? "<" : "<=", Json::array({"band", 1}), jsonValue(limit)});
}

/// Halves the steps again and again, since a browser refuses a shader with a chain of 255 cases.
Json casesFor(std::span<const Step> steps) {
    if (steps.size() == 1) {
        return rgbaText(steps.front().color);
    }
    const std::size_t half = steps.size() / 2;
    return Json::array({"case", isBefore(steps[half - 1], steps[half]), casesFor(steps.first(half)),
                        casesFor(steps.subspan(half))});
}

}  // namespace

Exported titilerIntervals(const Scale& scale, const std::vector<Step>& steps,
                          const ExportTarget& target) {
    // NumPy rounds a limit to the type of the cells, so only a float parts floats.
    const CellFormat cells = target.cells.value_or(CellFormat{.type = CellType::Float32});
    const auto exact = target.cells ? steps : stepsForCells(scale, cells);
    const double far = cells.type == CellType::Float64 ? std::numeric_limits<double>::max()
                                                       : std::numeric_limits<float>::max();
    Json intervals = Json::array();
    for (std::size_t i = 0; i < exact.size(); ++i) {
        const auto [red, green, blue, alpha] = exact[i].color;
        // An interval has its start, and only the last one its end.
        intervals.push_back(
            Json::array({Json::array({jsonValue(i > 0 ? exact[i].lowest : -far),
                                      jsonValue(i + 1 < exact.size() ? exact[i + 1].lowest : far)}),
                         Json::array({red, green, blue, alpha})}));
    }
    return Exported{jsonText(intervals) + "\n"}.warningIf(
        scale.palette()[kMissingIndex].alpha > 0,
        "TiTiler leaves no-data transparent, whatever its color.");
}

Exported openLayersStyle(const Scale& scale, const std::vector<Step>& steps,
                         const ExportTarget& target) {
    const CellType type = target.cells ? target.cells->type : CellType::Float32;
    Json color = casesFor(steps);
    if (const Json band = Json::array({"band", 1}); holdsFloats(type)) {
        // NaN is neither below zero nor anything else.
        color = Json::array(
            {"case",
             Json::array({"any", Json::array({"<", band, 0}), Json::array({">=", band, 0})}), color,
             rgbaText(scale.palette()[kMissingIndex])});
    }
    return withRoundingWarning({jsonText({{"color", color}}) + "\n"}, "OpenLayers", target);
}

}  // namespace midtone
