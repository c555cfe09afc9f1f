#include "engine/style/style_backup.h"

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include <algorithm>
#include <cmath>

#include "engine/base/text.h"
#include "engine/formats/json_objects.h"

namespace midtone {
namespace {

std::string hashOf(const StockCopy& stock) {
    const Json parts{stock.value, jsonValue(stock.colors), stock.labels};
    return fmt::format("{:016x}", checksumOf(jsonText(parts)));
}

/// QGIS saves 15 decimals, or 15 digits.
bool isSameWhenSaved(double exact, double saved) {
    return exact == saved ||
           std::abs(exact - saved) <= 1e-14 * std::clamp(std::abs(exact), 0.1, 1e308);
}

}  // namespace

std::string styleBackupText(const std::string& value, const Style& style, const StockCopy& stock) {
    Json json = Json::parse(styleText(style));
    json["value"] = value;
    json["stock"] = {{"hash", hashOf(stock)}, {"limits", jsonValue(stock.limits)}};
    return jsonText(json);
}

std::optional<StyleBackup> styleBackupIn(std::string_view text, const StockCopy& present) {
    try {
        const Json json = parseJson(text);
        StyleBackup backup{json.at("value"), styleFromText(text), {}};
        readValue(json.at("stock").at("limits"), backup.limits);
        const bool isUnchanged = json.at("stock").at("hash") == hashOf(present) &&
                                 std::ranges::equal(backup.limits, present.limits, isSameWhenSaved);
        return isUnchanged ? std::optional(std::move(backup)) : std::nullopt;
    } catch (const std::exception&) {
        return std::nullopt;
    }
}

}  // namespace midtone
