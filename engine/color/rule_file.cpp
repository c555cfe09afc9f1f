#include "engine/color/rule_file.h"

#include <algorithm>
#include <array>
#include <cmath>

#include "engine/base/number_text.h"
#include "engine/base/text.h"

namespace midtone {
namespace {

struct RuleColor {
    std::string_view name;
    Color inGdaldem;
    Color inGrass;
};

// The names that do not mean in these two programs what they mean in X11.
constexpr auto kRuleColors = std::to_array<RuleColor>({
    {"aqua", {0, 191, 191}, {100, 128, 255}},
    {"brown", {191, 127, 63}, {180, 77, 25}},
    {"gray", {191, 191, 191}, {128, 128, 128}},
    {"grey", {191, 191, 191}, {128, 128, 128}},
    {"indigo", {0, 127, 255}, {0, 128, 255}},
    {"orange", {255, 127, 0}, {255, 128, 0}},
    {"purple", {127, 0, 255}, {128, 0, 255}},
    {"violet", {127, 0, 255}, {128, 0, 255}},
});

Color colorOfRule(const PaletteLine& line, Words words, bool isForGrass) {
    const auto* const named = std::ranges::find(
        kRuleColors, words.size() == 1 ? lowerCase(words[0]) : "", &RuleColor::name);
    if (named == kRuleColors.end()) {
        return line.colorIn(words);
    }
    return isForGrass ? named->inGrass : named->inGdaldem;
}

std::string keyOf(const PaletteLine& line) {
    const auto words = ruleWords(line);
    return words.empty() ? "" : lowerCase(words[0]);
}

/// How many words after the value are the color. In QGIS's .clr, a label follows them.
std::size_t colorWordsIn(Words words) {
    if (words.size() < 5 || !std::all_of(words.begin() + 1, words.begin() + 4, parseNumber)) {
        return words.size() - 1;
    }
    return parseNumber(words[4]) ? 4 : 3;
}

/// Percentages are positions already. Of the values among them, zero goes to the middle and the
/// others share the room between their neighbors, since only data could place them.
std::vector<Stop> mixedStops(std::vector<Stop> stops, const std::vector<bool>& isPercentage) {
    std::vector<std::size_t> placed;
    for (std::size_t i = 0; i < stops.size(); ++i) {
        const bool isEnd = i == 0 || i + 1 == stops.size();
        if (isPercentage[i] || isEnd || stops[i].position == 0) {
            if (!isPercentage[i]) {
                const double end = i == 0 ? 0 : 100;
                stops[i].position = isEnd ? end : 50;
            }
            placed.push_back(i);
        }
    }
    for (std::size_t run = 1; run < placed.size(); ++run) {
        const std::size_t first = placed[run - 1];
        const std::size_t last = placed[run];
        for (std::size_t i = first + 1; i < last; ++i) {
            stops[i].position =
                std::lerp(stops[first].position, stops[last].position,
                          static_cast<double>(i - first) / static_cast<double>(last - first));
        }
    }
    sortByPosition(stops);
    return stops;
}

}  // namespace

std::vector<std::string_view> ruleWords(const PaletteLine& line) {
    const auto comment = std::min(line.text.find(" # "), line.text.find("\t# "));
    const PaletteLine rule{line.number, line.text.substr(0, comment)};
    // In "0,5 255 0 0" the comma is a decimal mark.
    const auto words = rule.words(":;");
    const bool partsByCommas =
        words.size() < 2 || std::ranges::any_of(words, [](std::string_view word) {
            return word.find(',') != std::string_view::npos &&
                   (word.starts_with(',') || word.ends_with(',') ||
                    !numberInWord(replaced(word, "%", "")));
        });
    return partsByCommas ? rule.words(",:;") : words;
}

ColorTable ruleColors(std::span<const PaletteLine> lines) {
    // gdaldem knows neither of these words.
    const auto isGrassWord = [](const PaletteLine& line) {
        return keyOf(line) == "default" || keyOf(line) == "end";
    };
    const bool isForGrass = std::ranges::any_of(lines, isGrassWord);
    ColorTable table{.stops = {}, .isExact = true, .hingesAtCenter = true};
    std::vector<bool> isPercentage;
    for (const PaletteLine& line : lines) {
        std::string key = keyOf(line);
        if (key == "nv" || key == "nan" || isGrassWord(line)) {
            continue;
        }
        isPercentage.push_back(key.ends_with('%'));
        key.resize(key.size() - (isPercentage.back() ? 1 : 0));
        const double value = line.numberIn(key);
        const auto words = ruleWords(line);
        const std::size_t size = colorWordsIn(words);
        table.stops.push_back(
            {value, colorOfRule(line, Words(words).subspan(1, size), isForGrass)});
        // Only a list of categories names them all.
        table.isExact = table.isExact && words.size() > size + 1;
        if (words.size() > size + 1) {
            table.labels[value] = line.text.substr(
                static_cast<std::size_t>(words[size + 1].data() - line.text.data()));
        }
    }
    if (std::ranges::find(isPercentage, true) != isPercentage.end()) {
        return {mixedStops(table.stops, isPercentage), false};
    }
    sortByPosition(table.stops);
    return table;
}

}  // namespace midtone
