#include "engine/formats/scale_json.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <nlohmann/json.hpp>
#include <utility>

#include "engine/base/errors.h"
#include "engine/formats/json_objects.h"
#include "engine/formats/origin_json.h"
#include "engine/recipe/defaults.h"
#include "engine/scale/labels.h"

namespace midtone {
namespace {

using midtone::readValue;

const Json& member(const Json& object, const char* key) {
    if (!object.contains(key)) {
        throw BadOption("\"{}\" is missing.", key);
    }
    return object[key];
}

void readValue(const Json& json, std::uint64_t& count) {
    if (!json.is_number_unsigned()) {
        throw BadOption("{} is not a count.", jsonText(json));
    }
    count = json.get<std::uint64_t>();
}

void readValue(const Json& json, Outside& outside) {
    readValue(member(json, "color"), outside.color);
    readValue(member(json, "label"), outside.label);
}

void readValue(const Json& json, Separators& separators) {
    readValue(member(json, "decimal"), separators.decimal);
    readValue(member(json, "group"), separators.group);
    if (separators.decimal.size() + separators.group.size() > 16) {
        throw BadOption("A separator is a single sign.");
    }
}

void readValue(const Json& json, Origin& origin) {
    origin = originFromJson(json);
}

void readValue(const Json& json, Closed& closed) {
    closed = closedOf(optionsFromJson({{"closed", json}}).recipe);
}

void readValue(const Json& json, Recipe& recipe) {
    const Options options = optionsFromJson(json);
    checkRanges(options);
    recipe = options.recipe;
}

template <typename Item>
void readValue(const Json& json, std::vector<Item>& items) {
    for (const Json& item : json) {
        readValue(item, items.emplace_back());
    }
}

template <typename Value>
void readValue(const Json& json, std::optional<Value>& value) {
    readValue(json, value.emplace());
}

template <typename Value>
bool readIfPresent(const Json& object, const char* key, Value& value) {
    if (!object.contains(key)) {
        return false;
    }
    try {
        readValue(object[key], value);
    } catch (const BadOption& error) {
        throw BadData("The scale's \"{}\" is damaged: {}", key, error.what());
    }
    return true;
}

Json outsideJson(const Outside& outside) {
    return {{"color", hexText(outside.color)}, {"label", outside.label}};
}

}  // namespace

Json toJson(const Scale& scale) {
    const ScaleTable& table = scale.table();
    // One that was read in format 1 stays so, and keeps that format's defaults.
    Json json{{"midtone", table.origin ? kFormatVersion : 1},
              {"recipe", toJson(Options{table.givenRecipe(), {}})}};
    if (table.origin) {
        json["values"] = toJson(*table.origin);
    }
    if (table.asked) {
        json["chosen"] = toJson(Options{table.recipe, {}});
    }
    if (table.center) {
        json["center"] = jsonValue(*table.center);
    }
    json["breaks"] = jsonValue(table.breaks);
    json["colors"] = jsonValue(table.colors);
    json["labels"] = table.labels;
    if (!table.breakLabels.empty()) {
        json["break-labels"] = table.breakLabels;
    }
    json["counts"] = table.counts;
    if (table.countBelow > 0) {
        json["below"] = table.countBelow;
    }
    if (table.countAbove > 0) {
        json["above"] = table.countAbove;
    }
    if (table.isExceededBelow) {
        json["exceeded-below"] = true;
    }
    if (table.isExceededAbove) {
        json["exceeded-above"] = true;
    }
    if (table.under) {
        json["under"] = outsideJson(*table.under);
    }
    if (table.over) {
        json["over"] = outsideJson(*table.over);
    }
    if (table.closed != Closed::Right) {
        json["closed"] = nameOf(table.closed);
    }
    if (table.missing) {
        json["missing"] = jsonValue(*table.missing);
    }
    if (table.reach) {
        json["reach"] = jsonValue(*table.reach);
    }
    if (table.isWhole) {
        json["whole"] = true;
    }
    if (const auto& [decimal, group] = table.separators; table.separators != Separators()) {
        json["separators"] = {{"decimal", decimal}, {"group", group}};
    }
    if (table.relief) {
        json["slopes"] = jsonValue(table.relief->slopes);
        json["cell-size"] = jsonValue(table.relief->cellSize);
    }
    if (!table.otherVariables.empty()) {
        json[kChannelsKey] = Json::parse(table.otherVariables);
    }
    return json;
}

int formatVersionOf(const Json& json) {
    int version = 0;
    if (!readIfPresent(json, "midtone", version) || version < 1) {
        throw BadData(
            "This is not a Midtone scale: it lacks \"midtone\": 1. Make one with `midtone fit`.");
    }
    if (version > kFormatVersion) {
        throw BadData(
            "This was saved in format {} by a newer Midtone, and this one reads up to format {}. "
            "Upgrade Midtone.",
            version, kFormatVersion);
    }
    return version;
}

Scale scaleFromJson(const Json& json) {
    ScaleTable table;
    if (formatVersionOf(json) > 1) {
        readIfPresent(json, "values", table.origin.emplace());
    }
    if (!readIfPresent(json, "breaks", table.breaks) ||
        !readIfPresent(json, "colors", table.colors)) {
        throw BadData(R"(A scale needs "breaks" and "colors". Make one with `midtone fit`.)");
    }
    readIfPresent(json, "recipe", table.recipe);
    if (Recipe chosen; readIfPresent(json, "chosen", chosen)) {
        table.asked = std::exchange(table.recipe, chosen);
    }
    if (!readIfPresent(json, "center", table.center)) {
        table.center = typedCenter(table.recipe);
    }
    if (!readIfPresent(json, "closed", table.closed)) {
        table.closed = closedOf(table.recipe);
    }
    if (!readIfPresent(json, "missing", table.missing)) {
        table.missing = table.origin ? missingColorOf(table.recipe, {}) : table.recipe.missing;
    }
    readIfPresent(json, "separators", table.separators);
    readIfPresent(json, "whole", table.isWhole);
    readIfPresent(json, "reach", table.reach);
    if (json.contains("labels")) {
        readIfPresent(json, "break-labels", table.breakLabels);
    }
    if (!readIfPresent(json, "counts", table.counts)) {
        table.counts.resize(table.colors.size());
    }
    readIfPresent(json, "below", table.countBelow);
    readIfPresent(json, "above", table.countAbove);
    readIfPresent(json, "exceeded-below", table.isExceededBelow);
    readIfPresent(json, "exceeded-above", table.isExceededAbove);
    readIfPresent(json, "under", table.under);
    readIfPresent(json, "over", table.over);
    if (Relief relief; readIfPresent(json, "slopes", relief.slopes)) {
        readIfPresent(json, "cell-size", relief.cellSize);
        table.relief = relief;
    }
    if (!readIfPresent(json, "labels", table.labels)) {
        table.labels.resize(table.colors.size());
        table.labels = labelsFor(Scale(table).table().breaks, labelRulesOf(table)).classes;
    }
    return Scale(std::move(table));
}

Scale scaleFromText(std::string_view text) {
    const Json json = parseJson(text);
    ScaleTable table = scaleFromJson(json).table();
    if (json.contains(kChannelsKey)) {
        table.otherVariables = jsonText(json[kChannelsKey]);
    }
    return Scale(std::move(table));
}

std::string scaleFileText(const Scale& scale) {
    return fileTextOf(toJson(scale));
}

std::string fileTextOf(const Json& json) {
    std::vector<std::string> lines;
    for (const auto& item : json.items()) {
        lines.push_back(fmt::format("  \"{}\": {}", item.key(), jsonText(item.value())));
    }
    return fmt::format("{{\n{}\n}}\n", fmt::join(lines, ",\n"));
}

}  // namespace midtone
