#include "engine/style.h"

#include <nlohmann/json.hpp>

#include "engine/json_objects.h"

namespace midtone {

std::string styleText(const Style& style) {
    Json json{{"midtone", kFormatVersion}, {"options", toJson(style.options)}};
    if (style.scale) {
        json["scale"] = toJson(*style.scale);
    }
    return jsonText(json);
}

Style styleFromText(std::string_view text) {
    const Json json = parseJson(text);
    checkFormatVersion(json);
    Style style{optionsFromJson(json.value("options", Json())), nullptr};
    checkOptions(style.options);
    if (json.contains("scale")) {
        style.scale = std::make_shared<const Scale>(scaleFromJson(json["scale"]));
    }
    return style;
}

}  // namespace midtone
