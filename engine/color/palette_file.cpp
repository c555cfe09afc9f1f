#include "engine/color/palette_file.h"

#include <algorithm>
#include <cmath>
#include <limits>

#include "engine/base/errors.h"
#include "engine/base/number_text.h"
#include "engine/base/text.h"
#include "engine/color/cpt_file.h"
#include "engine/color/palette_lines.h"

namespace midtone {
namespace {

std::vector<Stop> evenly(const std::vector<Color>& colors) {
    return stretched(evenStops(colors), std::nullopt);
}

/// Without a comment at the end of the line.
std::vector<std::string_view> ruleWords(const PaletteLine& line) {
    const auto comment = std::min(line.text.find(" # "), line.text.find("\t# "));
    const PaletteLine rule{line.number, line.text.substr(0, comment)};
    // In "0,5 255 0 0" the comma is a decimal mark.
    const auto words = rule.words(":;");
    const bool partsByCommas =
        words.size() < 2 || std::ranges::any_of(words, [](std::string_view word) {
            return word.find(',') != std::string_view::npos &&
                   (word.starts_with(',') || word.ends_with(',') ||
                    !parseNumber(replaced(replaced(word, "%", ""), ",", ".")));
        });
    return partsByCommas ? rule.words(",:;") : words;
}

std::vector<Stop> gimpStops(std::span<const PaletteLine> lines) {
    std::vector<Color> colors;
    for (const PaletteLine& line : lines) {
        const std::string lower = lowerCase(line.text);
        if (!lower.starts_with("name:") && !lower.starts_with("columns:")) {
            const auto words = line.words();
            colors.push_back(
                line.colorIn(Words(words).first(std::min<std::size_t>(words.size(), 3))));
        }
    }
    return evenly(colors);
}

/// Channels run to 1 if none in the table is higher.
bool holdsShares(std::span<const PaletteLine> lines) {
    return std::ranges::all_of(lines, [](const PaletteLine& line) {
        const auto words = ruleWords(line);
        return std::ranges::all_of(words, [](std::string_view word) {
            return parseNumber(replaced(word, ",", ".")).value_or(2) <= 1;
        });
    });
}

std::vector<Stop> tableStops(std::span<const PaletteLine> lines) {
    const double most = holdsShares(lines) ? 1 : 255;
    std::vector<Color> colors;
    for (const PaletteLine& line : lines) {
        colors.push_back(line.colorIn(ruleWords(line), most));
    }
    return evenly(colors);
}

void sortByPosition(std::vector<Stop>& stops) {
    // Reversing first keeps the two colors of an edge on their own sides.
    if (!stops.empty() && stops.front().position > stops.back().position) {
        std::ranges::reverse(stops);
    }
    std::stable_sort(stops.begin(), stops.end(),
                     [](const Stop& a, const Stop& b) { return a.position < b.position; });
}

/// An end entry such as −32768 stands for "and all beyond", and would take up the whole ramp.
void dropCatchAlls(std::vector<Stop>& stops) {
    const auto isCatchAll = [](double value, double neighbor, double otherEnd) {
        const double size = std::abs(value);
        const bool isLimit = size == 9999 || size == 32767 || size == 32768 || size == 65535 ||
                             size == 99999 || size > 1e9;
        return isLimit && std::abs(value - neighbor) > 3 * std::abs(neighbor - otherEnd);
    };
    const auto at = [&stops](std::size_t i) { return stops[i].position; };
    if (stops.size() > 3 && isCatchAll(at(0), at(1), at(stops.size() - 2))) {
        stops.erase(stops.begin());
    }
    if (stops.size() > 3 && isCatchAll(at(stops.size() - 1), at(stops.size() - 2), at(0))) {
        stops.pop_back();
    }
}

std::optional<double> entryForCenter(const std::vector<Stop>& stops, std::optional<double> center) {
    if (!center) {
        return std::nullopt;
    }
    for (const double wanted : {*center, 0.0}) {
        for (std::size_t i = 1; i + 1 < stops.size(); ++i) {
            if (stops[i].position == wanted) {
                return wanted;
            }
        }
    }
    return std::nullopt;
}

/// Percentages are positions already. Of the values among them, zero goes to the middle and the
/// others share the room between their neighbors, since only data could place them.
std::vector<Stop> mixedStops(std::vector<Stop> stops, const std::vector<bool>& isPercentage) {
    std::vector<std::size_t> placed;
    for (std::size_t i = 0; i < stops.size(); ++i) {
        const bool isEnd = i == 0 || i + 1 == stops.size();
        if (isPercentage[i] || isEnd || stops[i].position == 0) {
            stops[i].position = isPercentage[i] ? stops[i].position : i == 0 ? 0 : isEnd ? 100 : 50;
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
    return stretched(stops, std::nullopt);
}

/// gdaldem's and GRASS's rules: a value or a percentage, then a color.
std::vector<Stop> ruleStops(std::span<const PaletteLine> lines, std::optional<double> center) {
    std::vector<Stop> stops;
    std::vector<bool> isPercentage;
    for (const PaletteLine& line : lines) {
        const auto words = ruleWords(line);
        std::string key = words.empty() ? "" : lowerCase(words[0]);
        if (key == "nv" || key == "nan" || key == "default" || key == "end") {
            continue;
        }
        isPercentage.push_back(key.ends_with('%'));
        key.resize(key.size() - (isPercentage.back() ? 1 : 0));
        stops.push_back({line.numberIn(key), line.colorIn(Words(words).subspan(1))});
    }
    if (std::ranges::find(isPercentage, true) != isPercentage.end()) {
        return mixedStops(stops, isPercentage);
    }
    sortByPosition(stops);
    dropCatchAlls(stops);
    return stretched(stops, entryForCenter(stops, center));
}

/// Each entry of a discrete map colors the values up to its own. The outer two are open, and
/// become as wide as their neighbors.
std::vector<Stop> discreteStops(const std::vector<Stop>& entries) {
    const std::size_t last = entries.size() - 1;
    const auto upper = [&](std::size_t i) { return entries[i].position; };
    const auto width = [&](std::size_t i) { return last > 1 ? upper(i) - upper(i - 1) : 1; };
    std::vector<Stop> stops;
    for (std::size_t i = 0; i <= last; ++i) {
        const double from = i == 0 ? upper(0) - width(1) : upper(i - 1);
        stops.push_back({from, entries[i].color});
        stops.push_back({std::isinf(upper(i)) ? from + width(i - 1) : upper(i), entries[i].color});
    }
    return stops;
}

/// "INTERPOLATION:KIND", then lines of value, red, green, blue, alpha and label.
std::vector<Stop> qgisStops(std::span<const PaletteLine> lines, std::optional<double> center) {
    const bool isDiscrete = lowerCase(lines[0].text).ends_with("discrete");
    std::vector<Stop> stops;
    for (const PaletteLine& line : lines.subspan(1)) {
        const auto cells = split(line.text, ',');
        if (cells.size() < 5) {
            line.refuse("an entry is a value, red, green, blue and alpha, with commas between.");
        }
        const bool isOpenEnd = isDiscrete && lowerCase(cells[0]) == "inf" && &line == &lines.back();
        stops.push_back(
            {isOpenEnd ? std::numeric_limits<double>::infinity() : line.numberIn(cells[0]),
             line.colorIn(Words(cells).subspan(1, 4))});
    }
    sortByPosition(stops);
    if (isDiscrete && stops.size() > 1) {
        stops = discreteStops(stops);
    }
    return stretched(stops, entryForCenter(stops, center));
}

bool looksLikeTable(std::span<const PaletteLine> lines) {
    const auto words = ruleWords(lines[0]);
    const bool hasNoValue =
        words.size() == 1 || (words.size() == 3 && parseNumber(replaced(words[0], ",", ".")));
    return hasNoValue || (words.size() == 4 && holdsShares(lines));
}

/// A table's heading, such as "red,green,blue" or "ncolors = 8".
bool isHeading(const PaletteLine& line) {
    const std::string lower = lowerCase(line.text);
    const auto words = PaletteLine{line.number, lower}.words(",;=\"");
    return words.size() > 1 &&
           (words[0] == "ncolors" || words[0] == "r" || (words[0] == "red" && words[1] == "green"));
}

}  // namespace

std::vector<Stop> paletteStops(std::string_view text, std::optional<double> center) {
    const PaletteText palette(text);
    std::span lines(palette.lines);
    lines = lines.subspan(!lines.empty() && isHeading(lines[0]) ? 1 : 0);
    if (lines.empty()) {
        throw BadData("the file holds no colors.");
    }
    const std::string first = lowerCase(lines[0].text);
    if (first == "gimp palette") {
        return gimpStops(lines.subspan(1));
    }
    if (first.starts_with("interpolation:")) {
        return qgisStops(lines, center);
    }
    if (looksLikeCpt(palette)) {
        return cptStops(palette);
    }
    return looksLikeTable(lines) ? tableStops(lines) : ruleStops(lines, center);
}

}  // namespace midtone
