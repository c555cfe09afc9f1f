#include "engine/options/option_values.h"

#include "engine/base/errors.h"
#include "engine/base/number_text.h"
#include "engine/base/text.h"
#include "engine/methods/method_table.h"

namespace midtone {

void readValue(const Json& json, Method& method) {
    std::string name;
    readValue(json, name);
    method = methodNamed(name);
}

Json jsonValue(const Method& method) {
    return method.name;
}

void readValue(const Json& json, Center& center) {
    if (json.is_number() || (json.is_string() && parseNumber(json.get<std::string>()))) {
        readValue(json, center.emplace<double>());
        return;
    }
    try {
        readValue(json, center.emplace<Average>());
    } catch (const BadOption&) {
        throw BadOption("{} is not a number, mean or median.", jsonText(json));
    }
}

Json jsonValue(const Center& center) {
    return std::visit([](auto value) { return jsonValue(value); }, center);
}

void readValue(const Json& json, BandChoice& band) {
    if (const std::string text(json.is_string() ? trimmed(json.get_ref<const std::string&>()) : "");
        !text.empty() && !parseNumber(text)) {
        band.name = lowerCase(text) == "all" ? "" : text;
        return;
    }
    try {
        readValue(json, band.number.emplace());
    } catch (const BadOption&) {
        throw BadOption("{} is not a band's number or name, or all.", jsonText(json));
    }
}

Json jsonValue(const BandChoice& band) {
    if (!band.name.empty()) {
        return band.name;
    }
    return band.number ? Json(*band.number) : Json("all");
}

}  // namespace midtone
