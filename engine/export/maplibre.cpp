#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include <algorithm>
#include <cmath>
#include <limits>

#include "engine/export/writers.h"
#include "engine/options/json_values.h"
#include "engine/scale/remembered.h"

namespace midtone {

namespace {

/// Where the step after an entry starts. MapLibre Native rounds a value to Float32 before it looks
/// for its step, so a value on the break must stay on its side either way.
double stopAfter(const Scale& scale, std::size_t entry) {
    const auto& entries = scale.entries();
    const double last = entries[entry].highest;
    const double next = justAbove(last);
    const bool nextOwnsBreak = std::ranges::binary_search(scale.table().breaks, next);
    const double onBreak = nextOwnsBreak ? next : last;
    const double rounded = std::abs(onBreak) < std::numeric_limits<float>::max()
                               ? static_cast<float>(onBreak)
                               : onBreak;
    const double stop =
        nextOwnsBreak ? std::min(next, rounded) : justAbove(std::max(last, rounded));
    // Not at the price of a whole number or a narrow class, which MapLibre GL JS tells apart.
    double room = 1;
    if (!nextOwnsBreak) {
        room = entries[entry + 1].highest - last;
    } else if (entry > 0) {
        room = last - entries[entry - 1].highest;
    }
    return std::abs(stop - next) < std::min(room, 1.0) / 4 ? stop : next;
}

}  // namespace

Exported mapLibreExpression(const Scale& scale, const ExportTarget& target) {
    const ValueOptions& options = target.values;

    const auto get = [](const std::string& field) { return Json::array({"get", field}); };
    const auto isNumber = [](const Json& of) {
        return Json::array({"==", Json::array({"typeof", of}), "number"});
    };
    const auto colorOf = [&scale](std::uint8_t index) {
        const Color color = scale.palette()[index];
        return color.alpha == 255 ? hexText(color) : rgbaText(color);
    };

    Json value = get(options.field.value_or("value"));
    std::vector operands{value};
    Json tests = Json::array({"all", isNumber(value)});
    if (options.divideBy) {
        const Json divisor = operands.emplace_back(get(*options.divideBy));
        tests.push_back(isNumber(divisor));
        tests.push_back(Json::array({"!=", divisor, 0}));
        value = Json::array({"/", value, divisor});
    }
    for (const double fill : withFillsOf(scale, CellFormat().with(options)).extraNoData) {
        for (std::size_t i = 0; std::isfinite(fill) && i < operands.size(); ++i) {
            tests.push_back(Json::array({"!=", operands[i], jsonValue(fill)}));
        }
    }
    for (const auto& [field, text] : leftOutOf(scale).totals) {
        tests.push_back(Json::array({"!=", get(field), text}));
    }
    const Json hasValue = tests.size() > 2 ? tests : tests.back();
    if (options.times) {
        value = Json::array({"*", value, jsonValue(*options.times)});
    }

    if (const ScaleTable& table = scale.table(); table.recipe.period) {
        const bool isLeft = table.closed == Closed::Left;
        const Json period = jsonValue(*table.recipe.period);
        const Json end = jsonValue(isLeft ? table.breaks.front() : table.breaks.back());
        const Json turns =
            Json::array({isLeft ? "floor" : "ceil",
                         Json::array({"/", Json::array({"-", value, end}), period})});
        value = Json::array({"-", value, Json::array({"*", period, turns})});
    }

    const auto& entries = scale.entries();
    Json steps = Json::array({"step", value, colorOf(entries.front().index)});
    for (std::size_t i = 1; i < entries.size(); ++i) {
        steps.push_back(jsonValue(stopAfter(scale, i - 1)));
        steps.push_back(colorOf(entries[i].index));
    }
    return {jsonText(Json::array({"case", hasValue, entries.size() > 1 ? steps : steps.back(),
                                  colorOf(kMissingIndex)})) +
            "\n"};
}

}  // namespace midtone
