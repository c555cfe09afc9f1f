#include "engine/options/json_values.h"

#include <algorithm>
#include <cmath>
#include <limits>
#include <nlohmann/json.hpp>

#include "engine/base/errors.h"
#include "engine/base/limits.h"
#include "engine/base/number_text.h"
#include "engine/base/text.h"

namespace midtone {
namespace {

[[noreturn]] void refuse(const Json& json, std::string_view expected) {
    throw BadOption("{} is not {}.", excerpt(jsonText(json)), expected);
}

template <typename Item>
void readList(const Json& json, std::vector<Item>& items) {
    items.clear();
    const auto size =
        json.is_string()
            ? static_cast<std::size_t>(std::ranges::count(json.get_ref<const std::string&>(), ','))
            : json.size();
    if (size > limits::kListItems) {
        throw BadOption("A list has at most {} items.", limits::kListItems);
    }
    if (json.is_array()) {
        for (const Json& item : json) {
            readValue(item, items.emplace_back());
        }
    } else if (json.is_string()) {
        for (const auto piece : split(json.get_ref<const std::string&>(), ',')) {
            readValue(Json(piece), items.emplace_back());
        }
    } else {
        readValue(json, items.emplace_back());
    }
}

template <typename Item>
Json jsonList(const std::vector<Item>& items) {
    Json list = Json::array();
    for (const Item& item : items) {
        list.push_back(jsonValue(item));
    }
    return list;
}

// Before parsing, since copying or printing deep JSON overflows the stack, and each key is compared
// with all those before it.
void checkLimits(std::string_view text) {
    const auto require = [](std::size_t count, std::size_t most, const char* what) {
        if (count > most) {
            throw BadData("This JSON has over {} {}, so it is none of Midtone's.", most, what);
        }
    };
    require(text.size(), limits::kTextMebibytes << 20, "bytes");
    std::size_t depth = 0;
    std::size_t keys = 0;
    std::size_t values = 0;
    bool isInText = false;
    for (std::size_t i = 0; i < text.size(); ++i) {
        const char byte = text[i];
        if (isInText || byte == '"') {
            i += byte == '\\' ? 1 : 0;
            isInText = isInText != (byte == '"');
        } else if (byte == '[' || byte == '{') {
            require(++depth, limits::kJsonDepth, "levels");
        } else if (byte == ']' || byte == '}') {
            depth -= depth > 0 ? 1 : 0;
        } else if (byte == ':') {
            require(++keys, limits::kJsonKeys, "keys");
        } else if (byte == ',') {
            require(++values, limits::kJsonValues, "values");
        }
    }
}

void lowerKeys(Json& json) {
    if (!json.is_structured()) {
        return;
    }
    for (Json& value : json) {
        lowerKeys(value);
    }
    if (json.is_object()) {
        Json lowered = Json::object();
        for (const auto& item : json.items()) {
            lowered[lowerCase(trimmed(item.key()))] = std::move(item.value());
        }
        json = std::move(lowered);
    }
}

}  // namespace

Json parseJson(std::string_view text) {
    checkLimits(text);
    try {
        Json json = Json::parse(text);
        lowerKeys(json);
        return json;
    } catch (const Json::exception& error) {
        // The library's messages start with an id in brackets.
        const std::string_view message = error.what();
        const auto* const syntax = dynamic_cast<const Json::parse_error*>(&error);
        const std::string_view read = text.substr(0, syntax != nullptr ? syntax->byte - 1 : 0);
        throw BadLine(static_cast<std::size_t>(std::ranges::count(read, '\n')) + 1,
                      isUtf8(text) ? fmt::format("This is not JSON:{}.",
                                                 message.substr(message.find(']') + 1, 300))
                                   : "It is not in UTF-8. Save it as UTF-8.");
    }
}

std::string jsonText(const Json& json) {
    return json.dump(-1, ' ', false, Json::error_handler_t::replace);
}

void readValue(const Json& json, double& number) {
    std::optional<double> read;
    if (json.is_number()) {
        read = json.get<double>();
    } else if (json.is_string()) {
        read = parseNumber(json.get_ref<const std::string&>());
    }
    if (!read) {
        refuse(json, "a number such as 12, -0.5 or 1e6");
    }
    number = *read;
}

void readValue(const Json& json, int& number) {
    double read = 0;
    readValue(json, read);
    if (read != std::trunc(read) || std::abs(read) > std::numeric_limits<int>::max()) {
        refuse(json, "a small whole number");
    }
    number = static_cast<int>(read);
}

void readValue(const Json& json, bool& flag) {
    const std::string word = lowerCase(json.is_string() ? json.get<std::string>() : jsonText(json));
    flag = word == "true" || word == "yes" || word == "1";
    if (!flag && word != "false" && word != "no" && word != "0") {
        refuse(json, "true or false");
    }
}

void readValue(const Json& json, std::string& text) {
    if (!json.is_string()) {
        refuse(json, "text");
    }
    text = json.get<std::string>();
}

void readValue(const Json& json, Color& color) {
    std::string text;
    readValue(json, text);
    color = parseColor(text);
}

void readValue(const Json& json, std::vector<double>& numbers) {
    readList(json, numbers);
}

void readValue(const Json& json, std::vector<int>& numbers) {
    readList(json, numbers);
}

void readValue(const Json& json, std::vector<Color>& colors) {
    readList(json, colors);
}

void readValue(const Json& json, std::vector<std::string>& texts) {
    readList(json, texts);
}

Json jsonValue(double number) {
    if (!std::isfinite(number)) {
        return shortestText(number);
    }
    const bool isWhole = number == std::trunc(number) && std::abs(number) < 1e15;
    return isWhole ? Json(static_cast<std::int64_t>(number)) : Json(number);
}

Json jsonValue(int number) {
    return number;
}

Json jsonValue(bool flag) {
    return flag;
}

Json jsonValue(const std::string& text) {
    return text;
}

Json jsonValue(Color color) {
    return hexText(color);
}

Json jsonValue(const std::vector<double>& numbers) {
    return jsonList(numbers);
}

Json jsonValue(const std::vector<int>& numbers) {
    return jsonList(numbers);
}

Json jsonValue(const std::vector<Color>& colors) {
    return jsonList(colors);
}

Json jsonValue(const std::vector<std::string>& texts) {
    return jsonList(texts);
}

}  // namespace midtone
