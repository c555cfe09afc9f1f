#include "engine/color/palette_file.h"

#include <algorithm>
#include <cmath>
#include <limits>

#include "engine/base/errors.h"
#include "engine/base/number_text.h"
#include "engine/base/text.h"
#include "engine/color/cpt_file.h"
#include "engine/color/palette_lines.h"
#include "engine/color/rule_file.h"
#include "engine/color/xml_palette.h"

namespace midtone {
namespace {

ColorTable evenly(const std::vector<Color>& colors) {
    return {evenStops(colors), false};
}

ColorTable gimpColors(std::span<const PaletteLine> lines) {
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
        return std::ranges::all_of(
            words, [](std::string_view word) { return numberInWord(word).value_or(2) <= 1; });
    });
}

ColorTable listedColors(std::span<const PaletteLine> lines) {
    const double most = holdsShares(lines) ? 1 : 255;
    std::vector<Color> colors;
    for (const PaletteLine& line : lines) {
        colors.push_back(line.colorIn(ruleWords(line), most));
    }
    return evenly(colors);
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

/// "INTERPOLATION:KIND", then lines of value, red, green, blue, alpha and label.
ColorTable qgisColors(std::span<const PaletteLine> lines) {
    const std::string kind = lowerCase(split(lines[0].text, ':').back());
    std::vector<LabeledStop> entries;
    for (const PaletteLine& line : lines.subspan(1)) {
        const auto cells = split(line.text, ',');
        if (cells.size() < 5) {
            line.refuse("an entry is a value, red, green, blue and alpha, with commas between.");
        }
        const bool isOpenEnd =
            kind == "discrete" && lowerCase(cells[0]) == "inf" && &line == &lines.back();
        // The label may hold commas itself.
        std::string_view label = line.text;
        for (int i = 0; i < 5; ++i) {
            label.remove_prefix(std::min(label.find(','), label.size() - 1) + 1);
        }
        entries.push_back({{isOpenEnd ? HUGE_VAL : line.numberIn(cells[0]),
                            line.colorIn(Words(cells).subspan(1, 4))},
                           std::string(trimmed(label))});
    }
    return colorMapOf(entries, kind);
}

/// "{red grn blu}" or "{blk cyn mag yel}", then those channels from 0 to 255.
ColorTable geosoftColors(std::span<const PaletteLine> lines) {
    const std::string heading = lowerCase(lines[0].text);
    const auto names = PaletteLine{lines[0].number, heading}.words("{},");
    std::vector<Color> colors;
    for (const PaletteLine& line : lines.subspan(1)) {
        const auto words = line.words(",");
        if (words.size() != names.size()) {
            line.refuse(
                fmt::format("a color has the {} parts that the heading names.", names.size()));
        }
        const auto part = [&](std::string_view name) -> std::optional<double> {
            const auto place =
                static_cast<std::size_t>(std::ranges::find(names, name) - names.begin());
            return place < names.size() ? std::optional(line.shareIn(words[place], 255))
                                        : std::nullopt;
        };
        const auto channel = [&](std::string_view light, std::string_view ink) {
            if (!part(light) && !part(ink)) {
                lines[0].refuse("the heading names red, grn and blu, or blk, cyn, mag and yel.");
            }
            return part(light).value_or((1 - part(ink).value_or(0)) *
                                        (1 - part("blk").value_or(0)));
        };
        colors.push_back(
            colorOfShares(channel("red", "cyn"), channel("grn", "mag"), channel("blu", "yel")));
    }
    return evenly(colors);
}

/// An end entry that stands for "and all beyond" would take up the whole ramp. It is a number such
/// as −32768, or repeats its neighbor's color from afar.
void dropLastCatchAll(std::vector<Stop>& stops, bool mayStartWithOne) {
    if (stops.size() <= 3) {
        return;
    }
    Stop& end = stops.back();
    const Stop& neighbor = stops[stops.size() - 2];
    const double rest = neighbor.position - stops[mayStartWithOne ? 1 : 0].position;
    const double size = std::abs(end.position);
    const bool isLimit = size == 9999 || size == 32767 || size == 32768 || size == 65535 ||
                         size == 99999 || size > 1e9;
    if ((!isLimit && end.color != neighbor.color) ||
        std::abs(end.position - neighbor.position) <= 3 * std::abs(rest)) {
        return;
    }
    // After an edge, the color would be left with no room at all.
    const Stop& before = stops[stops.size() - 3];
    if (end.color != neighbor.color ||
        std::abs(neighbor.position - before.position) > std::abs(rest) / 1000) {
        stops.pop_back();
    } else if (isLimit && rest != 0) {
        end.position = neighbor.position + 2 * rest / static_cast<double>(stops.size() - 2);
    }
}

std::vector<Stop> stretched(std::vector<Stop> stops, std::optional<double> hinge) {
    if (stops.size() < 2 || stops.front().position == stops.back().position) {
        throw BadData("a palette needs at least two colors, at different values.");
    }
    const double low = stops.front().position;
    const double high = stops.back().position;
    const double middle = hinge.value_or(low);
    for (Stop& stop : stops) {
        const double value = stop.position;
        if (middle <= low || middle >= high) {
            stop.position = shareOfWay(low, high, value);
        } else if (value < middle) {
            stop.position = shareOfWay(low, middle, value) / 2;
        } else {
            stop.position = 0.5 + shareOfWay(middle, high, value) / 2;
        }
    }
    stops.erase(std::unique(stops.begin(), stops.end()), stops.end());
    return stops;
}

bool looksLikeTable(std::span<const PaletteLine> lines) {
    const auto words = ruleWords(lines[0]);
    const bool hasNoValue = words.size() == 1 || (words.size() == 3 && numberInWord(words[0]));
    return hasNoValue || (words.size() == 4 && holdsShares(lines));
}

/// A table's heading, such as "red,green,blue" or "ncolors = 8".
bool isHeading(const PaletteLine& line) {
    const std::string lower = lowerCase(line.text);
    const auto words = PaletteLine{line.number, lower}.words(",;=\"");
    return words.size() > 1 &&
           (words[0] == "ncolors" || words[0] == "r" || (words[0] == "red" && words[1] == "green"));
}

ColorTable colorsInLines(std::string_view text) {
    const PaletteText palette(text);
    std::span lines(palette.lines);
    lines = lines.subspan(!lines.empty() && isHeading(lines[0]) ? 1 : 0);
    if (lines.empty()) {
        throw BadData("the file holds no colors.");
    }
    const std::string first = lowerCase(lines[0].text);
    if (first == "gimp palette") {
        return gimpColors(lines.subspan(1));
    }
    if (first.starts_with("interpolation:")) {
        return qgisColors(lines);
    }
    if (first.starts_with('{')) {
        return geosoftColors(lines);
    }
    if (looksLikeCpt(palette)) {
        return cptColors(palette);
    }
    return looksLikeTable(lines) ? listedColors(lines) : ruleColors(lines);
}

}  // namespace

ColorTable colorTableOf(std::string_view text, std::string_view rampName) {
    ColorTable table =
        trimmed(text).starts_with('<') ? xmlColors(text, rampName) : colorsInLines(text);
    const auto& stops = table.stops;
    if (stops.size() < 2 || stops.front().position == stops.back().position) {
        throw BadData("a palette needs at least two colors, at different values.");
    }
    if (!std::ranges::all_of(stops,
                             [](const Stop& stop) { return std::isfinite(stop.position); })) {
        throw BadData("a palette's values must be finite numbers.");
    }
    return table;
}

std::vector<Stop> rampStops(const ColorTable& table, std::optional<double> center) {
    std::vector<Stop> stops = table.stops;
    if (table.hingesAtCenter && !table.isOpenBelow) {
        for (int end = 0; end < 2; ++end) {
            std::ranges::reverse(stops);
            dropLastCatchAll(stops, end == 0);
        }
    }
    return stretched(stops, table.hingesAtCenter ? entryForCenter(stops, center) : table.hinge);
}

}  // namespace midtone
