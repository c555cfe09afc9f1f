#include "engine/color/palette_lines.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "engine/base/errors.h"
#include "engine/base/limits.h"
#include "engine/base/number_text.h"
#include "engine/base/text.h"

namespace midtone {
namespace {

std::uint8_t byteOf(double share) {
    return static_cast<std::uint8_t>(std::lround(255 * share));
}

// "#ff0000" alone on a line is a color, not a comment.
bool isHexColor(std::string_view line) {
    return (line.size() == 7 || line.size() == 9) &&
           line.find_first_not_of("0123456789abcdefABCDEF", 1) == std::string_view::npos;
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

}  // namespace

std::vector<std::string_view> PaletteLine::words(std::string_view separators) const {
    const std::string gaps = " \t" + std::string(separators);
    std::vector<std::string_view> found;
    for (auto start = text.find_first_not_of(gaps); start != std::string_view::npos;) {
        const auto end = text.find_first_of(gaps, start);
        found.push_back(text.substr(start, end - start));
        start = text.find_first_not_of(gaps, end);
    }
    return found;
}

void PaletteLine::refuse(const std::string& reason) const {
    throw BadLine(number, fmt::format("line {}: {}", number, withValidUtf8(reason)));
}

double PaletteLine::numberIn(std::string_view word) const {
    const double value = numberInWord(word).value_or(NAN);
    if (!std::isfinite(value)) {
        refuse(fmt::format("\"{}\" is not a number.", excerpt(word)));
    }
    return value;
}

double PaletteLine::shareIn(std::string_view word, double most) const {
    const double value = numberIn(word);
    if (value < 0 || value > most) {
        refuse(fmt::format("{} is not from 0 to {}.", value, most));
    }
    return value / most;
}

Color PaletteLine::colorIn(Words channels, double most) const {
    if (channels.size() == 1) {
        try {
            return parseColor(excerpt(channels[0]));
        } catch (const BadOption& error) {
            refuse(error.what());
        }
    }
    if (channels.size() != 3 && channels.size() != 4) {
        refuse(fmt::format("a color is a name, or red, green and blue, but here are {} parts.",
                           channels.size()));
    }
    const auto byte = [&](std::size_t i) {
        return byteOf(i < channels.size() ? shareIn(channels[i], most) : 1);
    };
    return {byte(0), byte(1), byte(2), byte(3)};
}

PaletteText::PaletteText(std::string_view text) {
    std::size_t number = 0;
    for (const auto line : split(text, '\n')) {
        ++number;
        if (line.size() > limits::kPaletteLineBytes || lines.size() == limits::kListItems / 2) {
            PaletteLine{number, line}.refuse(
                fmt::format("a palette has at most {} entries, in lines of at most {} bytes.",
                            limits::kListItems / 2, limits::kPaletteLineBytes));
        }
        if (line.starts_with('#') && !isHexColor(line)) {
            comments.push_back(line.substr(1));
        } else if (!line.empty()) {
            lines.push_back({number, line});
        }
    }
}

std::optional<std::string> PaletteText::setting(std::string_view lowerCaseKey) const {
    for (const auto comment : comments) {
        const auto parts = split(comment, '=');
        if (lowerCase(parts[0]) == lowerCaseKey) {
            return parts.size() > 1 ? lowerCase(parts[1]) : "";
        }
    }
    return std::nullopt;
}

Color colorOfShares(double red, double green, double blue) {
    return {byteOf(red), byteOf(green), byteOf(blue)};
}

void sortByPosition(std::vector<Stop>& stops) {
    // Reversing first keeps the two colors of an edge on their own sides.
    if (!stops.empty() && stops.front().position > stops.back().position) {
        std::ranges::reverse(stops);
    }
    std::stable_sort(stops.begin(), stops.end(),
                     [](const Stop& a, const Stop& b) { return a.position < b.position; });
}

ColorTable colorMapOf(const std::vector<LabeledStop>& entries, std::string_view kind) {
    ColorTable table{.stops = {}, .isExact = kind == "exact", .hingesAtCenter = true};
    for (const auto& [stop, label] : entries) {
        table.stops.push_back(stop);
        table.labels[stop.position] = label;
    }
    auto& stops = table.stops;
    sortByPosition(stops);
    if (kind == "discrete" && stops.size() > 1 && std::isfinite(stops[stops.size() - 2].position)) {
        const std::string lastLabel = table.labels[stops.back().position];
        table.isOpenBelow = true;
        table.isOpenAbove = std::isinf(stops.back().position);
        stops = discreteStops(stops);
        table.labels[stops.back().position] = lastLabel;
    }
    return table;
}

std::optional<double> numberInWord(std::string_view word) {
    return parseNumber(replaced(word, ",", "."));
}

}  // namespace midtone
