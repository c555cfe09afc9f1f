#include "engine/color/cpt_file.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

#include "engine/base/number_text.h"
#include "engine/base/text.h"

namespace midtone {
namespace {

/// Hue in degrees; saturation and value from 0 to 1.
using Hsv = std::array<double, 3>;

struct SliceEnd {
    double value;
    Color color;
    std::optional<Hsv> hsv;
};

Color colorOfHsv(const Hsv& hsv) {
    const auto channel = [&hsv](double turn) {
        const double sector = std::fmod(turn + hsv[0] / 60, 6);
        return hsv[2] * (1 - hsv[1] * std::clamp(std::min(sector, 4 - sector), 0.0, 1.0));
    };
    return colorOfShares(channel(5), channel(3), channel(1));
}

/// Without the label after ";" and the flag that says which ends to annotate.
std::vector<std::string_view> sliceWords(const PaletteLine& line) {
    auto words = PaletteLine{line.number, line.text.substr(0, line.text.find(';'))}.words();
    if (words.size() > 2 && (words.back() == "L" || words.back() == "U" || words.back() == "B")) {
        words.pop_back();
    }
    return words;
}

bool isSlice(Words words) {
    return !words.empty() && words[0] != "B" && words[0] != "F" && words[0] != "N";
}

/// From a value and the one or more words of its color.
SliceEnd sliceEnd(const PaletteLine& line, Words words, bool isHsvModel) {
    const double value = line.numberIn(words[0]);
    // GMT leaves such a slice unpainted.
    if (words[1] == "-") {
        return {value, kTransparent, std::nullopt};
    }
    std::vector<std::string_view> parts(words.begin() + 1, words.end());
    bool isHsv = isHsvModel;
    double transparency = 0;
    if (parts.size() == 1) {
        const auto fill = split(parts[0], '@');
        transparency = fill.size() > 1 ? line.shareIn(fill[1], 100) : 0;
        isHsv = split(fill[0], '-').size() == 3;
        parts = split(fill[0], isHsv ? '-' : '/');
        isHsv = isHsv || isHsvModel;
    }
    SliceEnd end{value, {}, std::nullopt};
    if (parts.size() == 3 && isHsv) {
        const Hsv hsv{360 * line.shareIn(parts[0], 360), line.shareIn(parts[1], 1),
                      line.shareIn(parts[2], 1)};
        end = {value, colorOfHsv(hsv), isHsvModel ? std::optional(hsv) : std::nullopt};
    } else if (parts.size() == 4) {
        const auto left = [&](std::size_t ink) { return 1 - line.shareIn(parts[ink], 100); };
        end.color = colorOfShares(left(0) * left(3), left(1) * left(3), left(2) * left(3));
    } else if (parts.size() == 1 && parseNumber(parts[0])) {
        end.color = line.colorIn(std::array{parts[0], parts[0], parts[0]});
    } else {
        end.color = line.colorIn(parts);
    }
    end.color.alpha = static_cast<std::uint8_t>(std::lround(end.color.alpha * (1 - transparency)));
    return end;
}

/// A slice that runs through HSV bends in RGB, so it gets stops along the way.
void addInnerStops(std::vector<Stop>& stops, const SliceEnd& from, const SliceEnd& to) {
    if (!from.hsv || !to.hsv) {
        return;
    }
    const Hsv first = *from.hsv;
    const Hsv last = *to.hsv;
    const double hues = std::abs(last[0] - first[0]);
    const double shades = std::abs(last[1] - first[1]) + std::abs(last[2] - first[2]);
    const int parts = static_cast<int>(std::ceil(hues / 5 + shades * 8));
    for (int part = 1; part < parts; ++part) {
        const double along = static_cast<double>(part) / parts;
        const auto mix = [&](std::size_t i) { return std::lerp(first[i], last[i], along); };
        Color color = colorOfHsv({mix(0), mix(1), mix(2)});
        color.alpha = static_cast<std::uint8_t>(std::lerp(from.color.alpha, to.color.alpha, along));
        stops.push_back({std::lerp(from.value, to.value, along), color});
    }
}

std::optional<double> hingeOf(const PaletteText& text) {
    if (text.setting("hard_hinge") || text.setting("soft_hinge")) {
        return 0;
    }
    return parseNumber(text.setting("hinge").value_or(""));
}

/// GMT's own tables run from −1 or 0 to 1, and name the values that they are meant for in a
/// comment.
void applyRange(ColorTable& table, std::string_view range) {
    const auto ends = split(range, '/');
    const double low = parseNumber(ends.front()).value_or(NAN);
    const double high = parseNumber(ends.back()).value_or(NAN);
    if (table.stops.empty() || !(low < high) || !std::isfinite(high - low) ||
        table.stops.back().position != 1) {
        return;
    }
    const double first = table.stops.front().position;
    const bool isHinged = table.hinge == 0.0 && first == -1 && low < 0 && high > 0;
    if (!isHinged && (table.hinge || first != 0)) {
        return;
    }
    const auto meant = [=](double value) {
        const double reach = value < 0 ? -low : high;
        return roundToDigits(isHinged ? value * reach : std::lerp(low, high, value),
                             kMostTypedDigits);
    };
    for (Stop& stop : table.stops) {
        stop.position = meant(stop.position);
    }
    for (const auto& [value, label] : std::exchange(table.labels, {})) {
        table.labels[meant(value)] = label;
    }
}

}  // namespace

bool looksLikeCpt(const PaletteText& text) {
    for (const PaletteLine& line : text.lines) {
        const auto words = sliceWords(line);
        if (!isSlice(words) || line.text.find_first_of(",#:%") < words[0].size()) {
            continue;
        }
        // "0 255 0 0" is a rule, not a slice of grays, unless a header says otherwise.
        const auto isNumber = [](std::string_view word) { return parseNumber(word).has_value(); };
        const auto numbers = std::ranges::count_if(words, isNumber);
        const bool isLabeledCategory =
            words.size() == 2 && line.text.find(';') != std::string_view::npos;
        return text.setting("color_model") || isLabeledCategory ||
               (words.size() == 8 && numbers == 8) ||
               (words.size() == 4 && isNumber(words[0]) && isNumber(words[2]) && numbers < 4);
    }
    return false;
}

ColorTable cptColors(const PaletteText& text) {
    const bool isHsvModel = text.setting("color_model").value_or("").ends_with("hsv");
    ColorTable table{.stops = {},
                     .isExact = true,
                     .isClosedLeft = true,
                     .hinge = hingeOf(text),
                     .isHingeSoft = text.setting("soft_hinge").has_value()};
    std::vector<Stop>& stops = table.stops;
    for (const PaletteLine& line : text.lines) {
        const auto words = sliceWords(line);
        if (!isSlice(words)) {
            continue;
        }
        // A categorical table has one value and one color a line.
        const std::size_t half = words.size() == 2 ? 2 : words.size() / 2;
        if (words.size() % 2 != 0 || half == 3 || half > 5) {
            line.refuse("a slice is a value and its color, then the next value and its color.");
        }
        const SliceEnd from = sliceEnd(line, Words(words).first(half), isHsvModel);
        const SliceEnd to = sliceEnd(line, Words(words).last(half), isHsvModel);
        const double reached = stops.empty() ? from.value : stops.back().position;
        if (from.value < reached || to.value < from.value) {
            line.refuse(fmt::format("values must increase, but {} follows {}.",
                                    from.value < reached ? from.value : to.value,
                                    std::max(reached, from.value)));
        }
        stops.push_back({from.value, from.color});
        addInnerStops(stops, from, to);
        stops.push_back({to.value, to.color});
        table.isExact = table.isExact && words.size() == 2;
        if (const std::size_t mark = line.text.find(';'); mark != std::string_view::npos) {
            table.labels[to.value] = trimmed(line.text.substr(mark + 1));
        }
    }
    applyRange(table, text.setting("range").value_or(""));
    return table;
}

}  // namespace midtone
