#pragma once

#include <nlohmann/json_fwd.hpp>
#include <string>
#include <string_view>
#include <vector>

#include "engine/color/color.h"

// The engine's plain values to and from JSON. Command flags and VRT arguments arrive as strings,
// so every reader also takes its value as text. Readers throw BadOption.
namespace midtone {

using Json = nlohmann::ordered_json;

/// Parses JSON. Throws BadData, saying where the text stops being JSON.
[[nodiscard]] Json parseJson(std::string_view text);

/// Writes JSON on one line. Bytes that are not UTF-8 are replaced.
[[nodiscard]] std::string jsonText(const Json& json);

void readValue(const Json& json, double& number);
void readValue(const Json& json, int& number);
void readValue(const Json& json, bool& flag);
void readValue(const Json& json, std::string& text);
void readValue(const Json& json, Color& color);
void readValue(const Json& json, std::vector<double>& numbers);
void readValue(const Json& json, std::vector<int>& numbers);
void readValue(const Json& json, std::vector<Color>& colors);
void readValue(const Json& json, std::vector<std::string>& texts);

/// Converts a number to JSON that reads back exactly. A whole number is written without a fraction.
[[nodiscard]] Json jsonValue(double number);
[[nodiscard]] Json jsonValue(int number);
[[nodiscard]] Json jsonValue(bool flag);
[[nodiscard]] Json jsonValue(const std::string& text);
[[nodiscard]] Json jsonValue(Color color);
[[nodiscard]] Json jsonValue(const std::vector<double>& numbers);
[[nodiscard]] Json jsonValue(const std::vector<int>& numbers);
[[nodiscard]] Json jsonValue(const std::vector<Color>& colors);
[[nodiscard]] Json jsonValue(const std::vector<std::string>& texts);

}  // namespace midtone
