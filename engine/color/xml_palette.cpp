#include "engine/color/xml_palette.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <map>
#include <pugixml.hpp>
#include <utility>

#include "engine/base/errors.h"
#include "engine/base/limits.h"
#include "engine/base/text.h"
#include "engine/color/palette_lines.h"

namespace midtone {
namespace {

/// An element, with the document's text to find its line in.
struct XmlTag {
    pugi::xml_node node;
    const std::vector<std::ptrdiff_t>* lineEnds;

    [[nodiscard]] std::string_view name() const { return node.name(); }
    /// Gives an attribute's value, or empty text if it is absent.
    [[nodiscard]] std::string_view operator[](const char* attribute) const {
        return node.attribute(attribute).value();
    }
    /// Lists the elements at any depth below it, in the document's order.
    [[nodiscard]] std::vector<XmlTag> descendants() const {
        std::vector<XmlTag> found;
        node.find_node([&](pugi::xml_node inner) {
            if (inner.type() == pugi::node_element) {
                found.push_back({inner, lineEnds});
            }
            return false;
        });
        return found;
    }
};

PaletteLine lineAt(std::ptrdiff_t offset, const std::vector<std::ptrdiff_t>& lineEnds) {
    const auto linesBefore = std::ranges::lower_bound(lineEnds, offset) - lineEnds.begin();
    return {static_cast<std::size_t>(linesBefore) + 1, {}};
}

PaletteLine lineOf(const XmlTag& tag) {
    return lineAt(tag.node.offset_debug(), *tag.lineEnds);
}

/// A number, or a percentage of `whole`.
double amountIn(const XmlTag& tag, std::string_view text, double whole) {
    const bool isPercentage = text.ends_with('%');
    const double number =
        lineOf(tag).numberIn(text.substr(0, text.size() - (isPercentage ? 1 : 0)));
    return std::clamp(isPercentage ? number / 100 : number / whole, 0.0, 1.0);
}

Color cssColor(const XmlTag& tag, std::string_view given) {
    // The names that X11 lacks, or gives to other colors.
    constexpr auto kNames =
        std::to_array<std::array<std::string_view, 2>>({{"", "#000000"},
                                                        {"aqua", "#00ffff"},
                                                        {"crimson", "#dc143c"},
                                                        {"fuchsia", "#ff00ff"},
                                                        {"gray", "#808080"},
                                                        {"green", "#008000"},
                                                        {"grey", "#808080"},
                                                        {"indigo", "#4b0082"},
                                                        {"lime", "#00ff00"},
                                                        {"maroon", "#800000"},
                                                        {"olive", "#808000"},
                                                        {"purple", "#800080"},
                                                        {"rebeccapurple", "#663399"},
                                                        {"silver", "#c0c0c0"},
                                                        {"teal", "#008080"}});
    const std::string text = lowerCase(given);
    const auto parts = PaletteLine{lineOf(tag).number, text}.words("(),");
    if (text.starts_with("rgb") && parts.size() >= 4) {
        return colorOfShares(amountIn(tag, parts[1], 255), amountIn(tag, parts[2], 255),
                             amountIn(tag, parts[3], 255));
    }
    const auto* const named =
        std::ranges::find(kNames, text, [](const auto& pair) { return pair[0]; });
    return lineOf(tag).colorIn(
        std::array{named != kNames.end() ? (*named)[1] : std::string_view(text)});
}

/// A property from the tag's style, or else from its attribute.
std::string_view cssProperty(const XmlTag& tag, const char* name) {
    for (const std::string_view declaration : split(tag["style"], ';')) {
        if (const auto parts = split(declaration, ':'); parts[0] == name) {
            return parts.back();
        }
    }
    return trimmed(tag[name]);
}

ColorTable gradientColors(const XmlTag& gradient) {
    std::vector<Stop> stops;
    for (const XmlTag& tag : gradient.descendants()) {
        if (tag.name() == "stop") {
            Color color = cssColor(tag, cssProperty(tag, "stop-color"));
            const std::string_view opacity = cssProperty(tag, "stop-opacity");
            color.alpha = static_cast<std::uint8_t>(
                std::lround(color.alpha * (opacity.empty() ? 1 : amountIn(tag, opacity, 1))));
            const double offset =
                tag["offset"].empty() ? 0 : amountIn(tag, trimmed(tag["offset"]), 1);
            stops.push_back({std::max(offset, stops.empty() ? 0 : stops.back().position), color});
        }
    }
    if (stops.size() > 1) {
        stops.insert(stops.begin(), {0, stops.front().color});
        stops.push_back({1, stops.back().color});
    }
    return {stops, false};
}

/// "red,green,blue,alpha", after which later versions have more.
Color qgisColor(const XmlTag& tag, std::string_view text) {
    const auto parts = split(text, ',');
    return lineOf(tag).colorIn(Words(parts).first(std::min<std::size_t>(parts.size(), 4)));
}

ColorTable rampColors(const XmlTag& ramp) {
    std::map<std::string_view, std::string_view> settings;
    for (const XmlTag& tag : ramp.descendants()) {
        settings[tag[tag.name() == "prop" ? "k" : "name"]] =
            tag[tag.name() == "prop" ? "v" : "value"];
    }
    if (ramp["type"] == "preset") {
        std::vector<Color> colors;
        for (std::string key;
             settings.contains(key = fmt::format("preset_color_{}", colors.size()));) {
            colors.push_back(qgisColor(ramp, settings[key]));
        }
        return {evenStops(colors), false};
    }
    if (ramp["type"] != "gradient") {
        lineOf(ramp).refuse(fmt::format(
            "a ramp of the type \"{}\" holds no colors of its own. Save it in QGIS as a gradient.",
            excerpt(ramp["type"])));
    }
    const bool isDiscrete = settings["discrete"] == "1";
    std::vector<Stop> stops{{0, qgisColor(ramp, settings["color1"])}};
    const auto add = [&](double position, Color color) {
        position = std::max(position, stops.back().position);
        stops.insert(stops.end(), isDiscrete ? 1 : 0, Stop{position, stops.back().color});
        stops.push_back({position, color});
    };
    // From QGIS 3.34 or so, a color may be followed by ",rgb:…", which holds the mark between
    // stops.
    const std::string list = replaced(
        replaced(replaced(replaced(settings["stops"], ",rgb:", ","), ",hsv:", ","), ",hsl:", ","),
        ",cmyk:", ",");
    for (const std::string_view stop : split(list, ':')) {
        if (const auto parts = split(stop, ';'); parts.size() > 1) {
            add(amountIn(ramp, parts[0], 1), qgisColor(ramp, parts[1]));
        }
    }
    add(1, isDiscrete ? stops.back().color : qgisColor(ramp, settings["color2"]));
    return {stops, false};
}

ColorTable mapColors(const XmlTag& map) {
    std::vector<LabeledStop> entries;
    for (const XmlTag& tag : map.descendants()) {
        if (tag.name() == "item" || tag.name() == "paletteEntry") {
            const PaletteLine line = lineOf(tag);
            Color color = line.colorIn(std::array{tag["color"]});
            color.alpha = static_cast<std::uint8_t>(
                std::lround(255 * (tag["alpha"].empty() ? 1 : line.shareIn(tag["alpha"], 255))));
            entries.push_back(
                {{tag["value"] == "inf" ? HUGE_VAL : line.numberIn(tag["value"]), color},
                 replaced(replaced(tag["label"], "\r", ""), "\n", " ")});
        }
    }
    return colorMapOf(entries,
                      map.name() == "colorPalette" ? "exact" : lowerCase(map["colorRampType"]));
}

const XmlTag& chosenOf(const std::vector<XmlTag>& elements, std::string_view name) {
    std::vector<std::string_view> names;
    for (const XmlTag& element : elements) {
        names.push_back(element[element.name() == "linearGradient" ? "id" : "name"]);
        if (name.empty() ? elements.size() == 1 : caseFolded(names.back()) == caseFolded(name)) {
            return element;
        }
    }
    throw BadData("it holds these ramps: {}. Choose one by adding #NAME to the file's name.",
                  fmt::join(names, ", "));
}

}  // namespace

ColorTable xmlColors(std::string_view text, std::string_view name) {
    if (std::cmp_greater(std::ranges::count(text, '<'), limits::kListItems)) {
        throw BadData("it has over {} tags, so it is no palette.", limits::kListItems);
    }
    std::vector<std::ptrdiff_t> lineEnds;
    for (auto end = text.find('\n'); end != std::string_view::npos;
         end = text.find('\n', end + 1)) {
        lineEnds.push_back(static_cast<std::ptrdiff_t>(end));
    }
    pugi::xml_document document;
    if (const auto parsed = document.load_buffer(text.data(), text.size(), pugi::parse_default,
                                                 pugi::encoding_utf8);
        !parsed) {
        lineAt(parsed.offset, lineEnds)
            .refuse(fmt::format("its XML is damaged ({}). Save it again.", parsed.description()));
    }
    const std::vector<XmlTag> tags = XmlTag{document, &lineEnds}.descendants();
    // A raster's color map also holds the ramp that it was made from.
    for (const auto& [element, read] : {std::pair("colorrampshader", &mapColors),
                                        {"colorPalette", &mapColors},
                                        {"colorramp", &rampColors},
                                        {"linearGradient", &gradientColors}}) {
        std::vector<XmlTag> elements;
        // An empty gradient only refers to another.
        std::ranges::copy_if(tags, std::back_inserter(elements),
                             [kind = element](const XmlTag& tag) {
                                 return tag.name() == kind && !tag.node.first_child().empty();
                             });
        if (!elements.empty()) {
            return read(chosenOf(elements, name));
        }
    }
    throw BadData("this XML holds no SVG gradient, and no ramp or color map of QGIS.");
}

}  // namespace midtone
