#include "engine/coloring/coloring_file.h"

#include <nlohmann/json.hpp>

#include <algorithm>

#include "engine/base/errors.h"
#include "engine/coloring/coloring_json.h"

namespace midtone {
namespace {

Scale grayScale(std::vector<double> breaks, const std::vector<int>& levels) {
    std::vector<Color> grays;
    for (const int level : levels) {
        const auto gray = static_cast<std::uint8_t>(level);
        grays.push_back({gray, gray, gray});
    }
    return bareScale(std::move(breaks), std::move(grays));
}

/// A scale of bare grays is stored as its breaks and levels, and any other whole.
Json channelJson(const Scale& scale) {
    const ScaleTable& table = scale.table();
    std::vector<int> levels(table.colors.size());
    std::ranges::transform(table.colors, levels.begin(), &Color::red);
    if (grayScale(table.breaks, levels).table() != table) {
        return toJson(scale);
    }
    return {{"breaks", jsonValue(table.breaks)}, {"levels", levels}};
}

Scale channelIn(const Json& json) {
    if (json.contains("midtone")) {
        return scaleFromJson(json);
    }
    if (!json.contains("breaks") || !json.contains("levels")) {
        throw BadOption(R"("breaks" or "levels" is missing.)");
    }
    std::vector<double> breaks;
    std::vector<int> levels;
    readValue(json["breaks"], breaks);
    readValue(json["levels"], levels);
    if (levels.empty() || levels.size() > kMaxClasses || breaks.size() != levels.size() + 1 ||
        std::ranges::min(levels) < 0 || std::ranges::max(levels) > 255) {
        throw BadData("A channel has 1 to 255 levels from 0 to 255, and one more break.");
    }
    return grayScale(std::move(breaks), levels);
}

}  // namespace

Coloring coloringFromJson(const Json& json) {
    Scale scale = scaleFromJson(json);
    std::vector<Scale> ownScales;
    try {
        for (const Json& channel : json.value(kChannelsKey, Json::array())) {
            ownScales.push_back(channelIn(channel));
        }
    } catch (const BadOption& error) {
        throw BadData("The scale's \"{}\" is damaged: {}", kChannelsKey, error.what());
    }
    return Coloring(std::move(scale), std::move(ownScales));
}

Json toJson(const Coloring& coloring) {
    Json json = toJson(coloring.scale());
    for (const Scale& own : coloring.ownScales()) {
        json[kChannelsKey].push_back(channelJson(own));
    }
    return json;
}

Coloring coloringFromText(std::string_view text) {
    return coloringFromJson(parseJson(text));
}

std::string compactText(const Coloring& coloring) {
    return jsonText(toJson(coloring));
}

std::string scaleFileText(const Coloring& coloring) {
    return fileTextOf(toJson(coloring));
}

}  // namespace midtone
