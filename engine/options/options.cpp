#include "engine/options/options.h"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <nlohmann/json.hpp>

#include <algorithm>
#include <functional>
#include <tuple>

#include "engine/base/errors.h"
#include "engine/base/limits.h"
#include "engine/base/number_text.h"
#include "engine/base/text.h"
#include "engine/options/option_conditions.h"
#include "engine/options/options_json.h"

namespace midtone {
namespace {

using midtone::jsonValue;
using midtone::readValue;

template <typename Enum>
requires std::is_enum_v<Enum>
void readValue(const Json& json, Enum& value) {
    std::string word;
    readValue(json, word);
    value = enumFor<Enum>(word);
}

template <typename Enum>
requires std::is_enum_v<Enum> Json jsonValue(Enum value) {
    return nameOf(value);
}

void readValue(const Json& json, Method& method) {
    std::string name;
    readValue(json, name);
    method = methodNamed(name);
}

Json jsonValue(const Method& method) {
    return method.name;
}

void readValue(const Json& json, Center& center) {
    if (json.is_number() || (json.is_string() && parseNumber(json.get<std::string>()))) {
        readValue(json, center.emplace<double>());
        return;
    }
    try {
        readValue(json, center.emplace<Average>());
    } catch (const BadOption&) {
        throw BadOption("{} is not a number, mean or median.", jsonText(json));
    }
}

Json jsonValue(const Center& center) {
    return std::visit([](auto value) { return jsonValue(value); }, center);
}

void readValue(const Json& json, BandChoice& band) {
    if (json.is_string() && lowerCase(trimmed(json.get<std::string>())) == "all") {
        return;
    }
    try {
        readValue(json, band.number.emplace());
    } catch (const BadOption&) {
        throw BadOption("{} is not a band's number, or all.", jsonText(json));
    }
}

Json jsonValue(const BandChoice& band) {
    return band.number ? Json(*band.number) : Json("all");
}

struct Option {
    OptionInfo info;
    Condition condition;
    /// Null stands for absent in both.
    std::function<void(Options&, const Json&)> set;
    std::function<Json(const Options&)> get;
};

template <typename Part, typename Value>
Option option(std::optional<Value> Part::*member, const OptionInfo& info,
              const Condition& condition = {}) {
    const auto field = [member](auto& options) -> auto& {
        auto& [recipe, values, legend, refit, hexagons, symbols] = options;
        using Wanted =
            std::conditional_t<std::is_const_v<std::remove_reference_t<decltype(options)>>,
                               const Part, Part>;
        return std::get<Wanted&>(std::tie(recipe, values, legend, refit, hexagons, symbols)).*
               member;
    };
    const auto set = [field](Options& options, const Json& json) {
        std::optional<Value> value;
        if (!json.is_null()) {
            readValue(json, value.emplace());
        }
        field(options) = std::move(value);
    };
    const auto get = [field](const Options& options) {
        return field(options) ? jsonValue(*field(options)) : Json();
    };
    const Condition own = condition.holds ? condition : byMethod(info.name);
    return {info, std::is_same_v<Part, Recipe> ? unlessComposite(info.name, own) : own, set, get};
}

/// `nodata` is a list of numbers, among which the word none may stand.
Option noDataOption(const OptionInfo& info) {
    Option known = option(&ValueOptions::nodata, info);
    known.set = [set = known.set](Options& options, const Json& json) {
        const auto isNone = [](std::string_view word) { return lowerCase(trimmed(word)) == kNone; };
        Json numbers = Json::array();
        bool hasNone = false;
        const auto take = [&](const Json& item) {
            if (item.is_string() && isNone(item.get_ref<const std::string&>())) {
                hasNone = true;
            } else {
                numbers.push_back(item);
            }
        };
        if (json.is_array()) {
            std::for_each(json.begin(), json.end(), take);
        } else if (json.is_string() &&
                   json.get_ref<const std::string&>().size() < limits::kListItems) {
            std::ranges::for_each(split(json.get_ref<const std::string&>(), ','), take);
        }
        set(options, !hasNone ? json : numbers.empty() ? Json() : numbers);
        options.values.hasNoFills = hasNone;
    };
    known.get = [get = known.get](const Options& options) {
        Json list = get(options);
        if (options.values.hasNoFills) {
            list.push_back(kNone);
        }
        return list;
    };
    return known;
}

const std::vector<Option>& vocabulary() {
    constexpr auto kBreaks = OptionGroup::Breaks;
    constexpr auto kLabels = OptionGroup::Labels;
    constexpr auto kColors = OptionGroup::Colors;
    constexpr auto kValues = OptionGroup::Values;
    constexpr auto kLegend = OptionGroup::Legend;
    constexpr auto kFitting = OptionGroup::Fitting;
    constexpr auto kHexagons = OptionGroup::Hexagons;
    constexpr auto kRasters = OptionGroup::Rasters;
    // clang-format off
    static const std::vector<Option> kVocabulary{
        option(&Recipe::center, {"center", kBreaks, "NUMBER|mean|median",
            "The value that gets the ramp's middle color. It makes the scale diverging"}),
        option(&Recipe::method, {"method", kBreaks, fmt::format("{}|{}", choices(methodNames()), kJenks),
            "How values are spread over the ramp (default: auto with a center or classes, else equalize)"}),
        option(&Recipe::sides, {"sides", kBreaks, choices(kEnumNames<Sides>),
            "Values equally far from the center are equally strong (default), or each side reaches its end color"},
            withCenter()),
        option(&Recipe::classes, {"classes", kBreaks, "N",
            "At most this many classes, 1 to 255 (default: 9 with a center, else 7; 5 for stddev)"},
            withoutCuts(byMethod("classes"))),
        option(&Recipe::cuts, {"cuts", kBreaks, "LIST",
            "For quantile: the percentiles to break at, such as 25,50,85"}),
        option(&Recipe::snap, {"snap", kBreaks, "",
            "Move each inner break to the shortest number nearby"}, classed()),
        option(&Recipe::interval, {"interval", kBreaks, "NUMBER",
            "For round: first widen the range to multiples of this"}),
        option(&Recipe::steps, {"steps", kBreaks, "LIST",
            "For round: the class widths to try, in order (default: 1, 2 and 5 times a power of ten)"}),
        option(&Recipe::breaks, {"breaks", kBreaks, "LIST",
            "For manual: the breaks between classes, in increasing order"}),
        option(&Recipe::min, {"min", kBreaks, "NUMBER",
            "The scale's low end; lower values don't count in the fit"}),
        option(&Recipe::max, {"max", kBreaks, "NUMBER",
            "The scale's high end; higher values don't count in the fit"}),
        option(&Recipe::clip, {"clip", kBreaks, "LOW,HIGH",
            "The scale's ends as percentiles, such as 2,98"}),
        option(&Recipe::hideBeyond, {"hide-beyond", kBreaks, "",
            "Don't draw the values beyond min, max or clip, unless under or over colors them"},
            withOpenLimit()),
        option(&Recipe::strength, {"strength", kBreaks, "NUMBER",
            "For equalize: from 0, which is linear, to 1 (default)"}),
        option(&Recipe::exponent, {"exponent", kBreaks, "NUMBER",
            "For power: from 0.01 to 100 (default: 0.5, the square root)"}),
        option(&Recipe::linearZone, {"linear-zone", kBreaks, "NUMBER",
            "For symlog: distances from zero or the center up to about this stay linear (default: their median)"}),
        option(&Recipe::neutral, {"neutral", kBreaks, "NUMBER",
            "A neutral class that reaches this far to either side of the center"}, withCenter()),
        option(&Recipe::closed, {"closed", kBreaks, choices(kEnumNames<Closed>),
            "A value on a break goes to the class below (default), or to the one above"}, classed()),
        option(&Recipe::weight, {"weight", kBreaks, "FIELD|area|distinct|none",
            "What a value counts for: a field, its true area, or once however often it occurs (default: none; area for a mesh)"},
            weighted()),
        option(&Recipe::title, {"title", kLabels, "TEXT",
            "The legend's heading (default: the field or the band's description, and its unit)"}),
        option(&Recipe::missingLabel, {"missing-label", kLabels, "TEXT", "The legend's name for missing values (default: No data)"}),
        option(&Recipe::floor, {"floor", kLabels, "NUMBER", "The first label starts no lower than this"}),
        option(&Recipe::ceiling, {"ceiling", kLabels, "NUMBER", "The last label ends no higher than this"}),
        option(&Recipe::prefix, {"prefix", kLabels, "TEXT", "Before each number, such as $"}),
        option(&Recipe::suffix, {"suffix", kLabels, "TEXT", "After each number, such as \" m\""}),
        option(&Recipe::numberFormat, {"number-format", kLabels, "FORMAT",
            "[+][,][.N][f|e|g|%|s|d], such as ,.2f (default: as few digits as will do)"}),
        option(&Recipe::labelFormat, {"label-format", kLabels, "TEXT",
            "How a range reads, such as \"from {low} to {high}\""}),
        option(&Recipe::colors, {"colors", kColors, "LIST",
            "The ramp, low to high (default: viridis; about a center, blue to red for cells and red to blue for features)"}),
        option(&Recipe::stops, {"stops", kColors, "LIST",
            "Where each of the colors lies, from 0 to 1 (default: evenly spaced)"}),
        option(&Recipe::palette, {"palette", kColors, "NAME|FILE",
            "A built-in palette (see `midtone palette --list`; NAME_r is reversed) or a palette file"}),
        option(&Recipe::paletteValues, {"palette-values", kColors, "",
            "Take the palette file's own values as the breaks, and fit nothing"}),
        option(&Recipe::reverse, {"reverse", kColors, "", "Turn the ramp around"}),
        option(&Recipe::space, {"space", kColors, choices(kEnumNames<ColorSpace>),
            "The color space in which colors are mixed (default: lab; rgb for a file)"}),
        option(&Recipe::interpolate, {"interpolate", kColors, choices(kEnumNames<Interpolation>),
            "Straight from color to color (default), or along a smooth curve"}),
        option(&Recipe::bias, {"bias", kColors, "NUMBER",
            "Above 1, the inner colors move toward the low end, or toward the center"}),
        option(&Recipe::under, {"under", kColors, "COLOR",
            "For values below the scale (default: its first color)"}),
        option(&Recipe::over, {"over", kColors, "COLOR",
            "For values above the scale (default: its last color)"}),
        option(&Recipe::missing, {"missing", kColors, "COLOR",
            "For missing values (default: gray for features and on a map with a legend, else transparent)"}),
        option(&Recipe::shade, {"shade", kRasters, "NUMBER",
            "How strongly a raster is lit by its own slopes, from 0 to 1. Start with 0.6"}),
        option(&Recipe::azimuth, {"azimuth", kRasters, "DEGREES",
            "Where the light comes from, clockwise from north (default: 315)"}, withShade()),
        option(&Recipe::composite, {"composite", kRasters, "RED,GREEN,BLUE",
            "Make a color image of three bands, such as 4,3,2"}, continuousWithoutCenter()),
        option(&Recipe::balance, {"balance", kRasters, choices(kEnumNames<Balance>),
            "A scale for each band, which takes out a color cast, or one for all (default), which keeps the hues"},
            withComposite()),
        option(&ValueOptions::band, {"band", kValues, "N|all",
            "A raster's band (default: 1, or a color image's three), or all of them for one scale over a series"}),
        option(&ValueOptions::layer, {"layer", kValues, "NAME", "The layer, in a file with several"}),
        option(&ValueOptions::field, {"field", kValues, "NAME", "The field that holds the values, or a NetCDF file's variable"}),
        option(&ValueOptions::where, {"where", kValues, "CONDITION", "Only the features that match"}),
        option(&ValueOptions::divideBy, {"divide-by", kValues, "NAME",
            "Divide by this field; dividing by zero gives a missing value. Beside a scale, none divides by nothing"}),
        option(&ValueOptions::times, {"times", kValues, "NUMBER", "Multiply the values by this"}),
        noDataOption({"nodata", kValues, "LIST",
            "Treat these values as missing too, such as -999. With the word none, all others are real"}),
        option(&ValueOptions::totals, {"totals", kValues, choices(kEnumNames<Totals>),
            "Whether rows that look like totals of others are fitted (default: dropped if certain)"}),
        option(&ValueOptions::decimal, {"decimal", kValues, choices(kEnumNames<DecimalMark>),
            "The decimal mark of numbers that are stored as text, where they can be read in two ways"}),
        option(&ValueOptions::encoding, {"encoding", kValues, "NAME",
            "The encoding of a table in text or a Shapefile, such as CP1252 or UTF-16 (default: UTF-8, or what a Shapefile declares)"}),
        option(&ValueOptions::x, {"x", OptionGroup::Points, "NAME",
            "A table's column of longitudes or eastings (default: by its name)"}),
        option(&ValueOptions::y, {"y", OptionGroup::Points, "NAME",
            "A table's column of latitudes or northings"}),

        option(&LegendOptions::kind, {"legend", kLegend, choices(kEnumNames<LegendKind>),
            "The kind of legend (default: swatches for classes, a bar for a continuous scale)"}),
        option(&LegendOptions::orientation, {"orientation", kLegend, choices(kEnumNames<Orientation>),
            "Which way the bar runs (default: vertical)"}),
        option(&LegendOptions::spacing, {"spacing", kLegend, choices(kEnumNames<Spacing>),
            "The bar gives equal room to each color (default), or to equal steps of value"}),
        option(&LegendOptions::percentiles, {"percentiles", kLegend, "",
            "Give each tick the share of the data below it"}),
        option(&LegendOptions::histogram, {"histogram", kLegend, "",
            "Show along the bar how the data are spread"}),
        option(&RefitOptions::scope, {"scope", kFitting, choices(kEnumNames<Scope>),
            "Fit the whole layer (default), its selection, an extent, or the view as it moves"}),
        option(&RefitOptions::extent, {"extent", kFitting, "XMIN,YMIN,XMAX,YMAX",
            "The view to fit, in the layer's CRS"}),
        option(&RefitOptions::locked, {"locked", kFitting, "",
            "Keep the scale when the data change or the style is pasted"}),
        option(&RefitOptions::shared, {"shared", kFitting, "NAME",
            "The layers of a project that have this name get one scale, fitted over them all"}),
        option(&HexagonOptions::radius, {"radius", kHexagons, "NUMBER",
            "From a hexagon's center to a corner"}),
        option(&HexagonOptions::unit, {"radius-unit", kHexagons, choices(kEnumNames<RadiusUnit>),
            "On a map: millimeters (default), or the map's own units"}),
        option(&HexagonOptions::top, {"top", kHexagons, choices(kEnumNames<Top>),
            "A corner on top (default), or an edge"}),
        option(&HexagonOptions::aggregate, {"aggregate", kHexagons, choices(kEnumNames<Aggregate>),
            "A hexagon's value (default: the count of points, or with a field its mean)"}),
        option(&HexagonOptions::minCount, {"min-count", kHexagons, "N",
            "Hexagons with fewer points are left out"}),
        option(&HexagonOptions::gap, {"gap", kHexagons, "PERCENT",
            "On a map: how much smaller each hexagon is drawn"}),
        option(&HexagonOptions::outline, {"outline", kHexagons, "COLOR",
            "On a map: a thin line around each hexagon"}),

        option(&SymbolOptions::sizes, {"sizes", OptionGroup::Symbols, "SMALL,LARGE",
            "On a map: markers or lines grow with the value, or with its distance from the center"}),
    };
    // clang-format on
    return kVocabulary;
}

const Option& optionNamed(std::string_view name) {
    std::string spelling = lowerCase(name);
    std::ranges::replace(spelling, '_', '-');
    for (const Option& known : vocabulary()) {
        if (known.info.name == spelling) {
            return known;
        }
    }
    throw BadOption("There is no option \"{}\". The options are {}.", excerpt(name),
                    fmt::join(namesOf(knownOptions()), ", "));
}

void setFromJson(Options& options, std::string_view name, const Json& value) {
    const Option& known = optionNamed(name);
    try {
        known.set(options, value);
    } catch (const BadOption& error) {
        throw BadOption("{}: {}", known.info.name, error.what());
    }
}

}  // namespace

std::vector<OptionInfo> knownOptions() {
    std::vector<OptionInfo> infos;
    for (const Option& known : vocabulary()) {
        infos.push_back(known.info);
    }
    return infos;
}

void setOption(Options& options, std::string_view name, std::string_view text) {
    // A file's name may be any bytes.
    if (!isUtf8(text) && name != "palette") {
        throw BadOption(
            "{}: the text is not in UTF-8. Save the script, or set the terminal, to that.",
            excerpt(name));
    }
    setFromJson(options, name, Json(text));
}

void resetOption(Options& options, std::string_view name) {
    setFromJson(options, name, Json());
}

void setOrResetOption(Options& options, std::string_view name, std::string_view text) {
    setFromJson(options, name, text.empty() ? Json() : Json(text));
}

std::optional<std::string> optionText(const Options& options, std::string_view name) {
    const Json value = optionNamed(name).get(options);
    if (value.is_null()) {
        return std::nullopt;
    }
    std::vector<std::string> items;
    // A value that is no list gives just itself.
    for (const Json& item : value) {
        items.push_back(item.is_string() ? item.get<std::string>() : jsonText(item));
    }
    return fmt::format("{}", fmt::join(items, ","));
}

Options optionsFromJson(const Json& object) {
    if (!object.is_object()) {
        throw BadOption(R"(Options must be a JSON object, such as {"center": 0}.)");
    }
    Options options;
    for (const auto& item : object.items()) {
        setFromJson(options, item.key(), item.value());
    }
    return options;
}

Options optionsFromText(std::string_view json) {
    return optionsFromJson(parseJson(json));
}

Json toJson(const Options& options) {
    Json object = Json::object();
    for (const Option& known : vocabulary()) {
        if (Json value = known.get(options); !value.is_null()) {
            object[std::string(known.info.name)] = std::move(value);
        }
    }
    return object;
}

bool optionApplies(std::string_view name, const Recipe& recipe) {
    return optionNamed(name).condition.holds(recipe);
}

const Condition& conditionOf(std::string_view name) {
    return optionNamed(name).condition;
}

Recipe withoutUnusedOptions(const Recipe& recipe) {
    Options options{recipe, {}};
    for (const Option& known : vocabulary()) {
        if (!known.condition.holds(recipe)) {
            known.set(options, Json());
        }
    }
    return options.recipe;
}

}  // namespace midtone
