#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include "engine/export/writers.h"
#include "engine/options/json_values.h"

namespace midtone {

Exported mapLibreExpression(const Scale& scale, const ExportTarget& target) {
    const ValueOptions& options = target.values;

    const auto get = [](const std::string& field) { return Json::array({"get", field}); };
    const auto isNumber = [](const Json& of) {
        return Json::array({"==", Json::array({"typeof", of}), "number"});
    };
    const auto colorOf = [&scale](std::uint8_t index) {
        const Color color = scale.palette()[index];
        return color.alpha == 255 ? hexText(color)
                                  : fmt::format("rgba({},{},{},{:.4g})", color.red, color.green,
                                                color.blue, color.alpha / 255.0);
    };

    Json value = get(options.field.value_or("value"));
    Json hasValue = isNumber(value);
    if (options.divideBy) {
        const Json divisor = get(*options.divideBy);
        hasValue =
            Json::array({"all", hasValue, isNumber(divisor), Json::array({"!=", divisor, 0})});
        value = Json::array({"/", value, divisor});
    }
    if (options.times) {
        value = Json::array({"*", value, jsonValue(*options.times)});
    }
    // A step starts at its stop.
    const auto& entries = scale.entries();
    Json steps = Json::array({"step", value, colorOf(entries.front().index)});
    for (std::size_t i = 1; i < entries.size(); ++i) {
        steps.push_back(jsonValue(justAbove(entries[i - 1].highest)));
        steps.push_back(colorOf(entries[i].index));
    }
    return {jsonText(Json::array({"case", hasValue, entries.size() > 1 ? steps : steps.back(),
                                  colorOf(kMissingIndex)})) +
            "\n"};
}

}  // namespace midtone
