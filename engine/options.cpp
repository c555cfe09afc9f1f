#include "engine/options.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <functional>
#include <nlohmann/json.hpp>

#include "engine/errors.h"
#include "engine/json_objects.h"
#include "engine/text.h"

namespace midtone {
namespace {

using midtone::jsonValue;
using midtone::readValue;

template <typename Enum>
requires std::is_enum_v<Enum>
void readValue(const Json& json, Enum& value) {
    const auto& words = kWords<Enum>;
    std::string word;
    readValue(json, word);
    const auto found = std::find(words.begin(), words.end(), lowerCase(trimmed(word)));
    if (found == words.end()) {
        throw BadOption(fmt::format("\"{}\" is not one of {}.", word, fmt::join(words, ", ")));
    }
    value = static_cast<Enum>(found - words.begin());
}

template <typename Enum>
requires std::is_enum_v<Enum> Json jsonValue(Enum value) {
    return wordFor(value);
}

template <typename Enum>
std::string choices() {
    return fmt::format("{}", fmt::join(kWords<Enum>, "|"));
}

/// When an option has an effect, and how to say so.
struct Condition {
    bool (*holds)(const Recipe&);
    std::string_view text;
};

constexpr Condition kAlways{[](const Recipe&) { return true; }, ""};
constexpr Condition kWithCenter{[](const Recipe& recipe) { return recipe.center.has_value(); },
                                "with a center"};
constexpr Condition kClassed{[](const Recipe& recipe) { return !isContinuous(methodOf(recipe)); },
                             "to a classed method such as round"};
constexpr Condition kRound{[](const Recipe& recipe) { return methodOf(recipe) == Method::Round; },
                           "to the method round"};

struct Option {
    OptionInfo info;
    Condition condition;
    /// Null stands for absent in both.
    std::function<void(Options&, const Json&)> set;
    std::function<Json(const Options&)> get;
};

template <typename Part, typename Value>
Option option(std::optional<Value> Part::*member, OptionInfo info, Condition condition = kAlways) {
    const auto field = [member](auto& options) -> auto& {
        if constexpr (std::is_same_v<Part, Recipe>) {
            return options.recipe.*member;
        } else {
            return options.selection.*member;
        }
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
    return {std::move(info), condition, set, get};
}

const std::vector<Option>& vocabulary() {
    constexpr auto kBreaks = OptionGroup::Breaks;
    constexpr auto kColors = OptionGroup::Colors;
    constexpr auto kValues = OptionGroup::Values;
    // clang-format off
    static const std::vector<Option> kVocabulary{
        option(&Recipe::center, {"center", kBreaks, "NUMBER",
            "The value that gets the ramp's middle color; makes the scale diverging"}),
        option(&Recipe::method, {"method", kBreaks, choices<Method>(),
            "How values are spread over the ramp (default: linear with a center, else equalize)"}),
        option(&Recipe::sides, {"sides", kBreaks, choices<Sides>(),
            "Equal deviations are equally strong (default), or each side reaches its end color"},
            kWithCenter),
        option(&Recipe::classes, {"classes", kBreaks, "N",
            "At most this many classes, 1 to 255 (default: 9 with a center, else 7)"}, kClassed),
        option(&Recipe::interval, {"interval", kBreaks, "NUMBER",
            "The range is first rounded outward to a multiple of this"}, kRound),
        option(&Recipe::steps, {"steps", kBreaks, "LIST",
            "Class widths to try, in order (default: 1, 2 and 5 at any magnitude)"}, kRound),
        option(&Recipe::min, {"min", kBreaks, "NUMBER",
            "The scale's low end; lower values don't count in the fit"}),
        option(&Recipe::max, {"max", kBreaks, "NUMBER",
            "The scale's high end; higher values don't count in the fit"}),
        option(&Recipe::colors, {"colors", kColors, "LIST",
            "The ramp, low to high (default: #b2182b,white,#2166ac with a center, else viridis)"}),
        option(&Recipe::reverse, {"reverse", kColors, "", "Turn the ramp around"}),
        option(&Recipe::space, {"space", kColors, choices<ColorSpace>(),
            "The color space in which colors are mixed (default: lab)"}),
        option(&Selection::band, {"band", kValues, "N", "A raster's band (default: 1)"}),
        option(&Selection::layer, {"layer", kValues, "NAME", "The layer, in a file with several"}),
        option(&Selection::field, {"field", kValues, "NAME", "The field that holds the values"}),
        option(&Selection::where, {"where", kValues, "CONDITION", "Only the features that match"}),
        option(&Selection::divideBy, {"divide-by", kValues, "NAME",
            "Divide by this field; dividing by zero gives a missing value"}),
        option(&Selection::times, {"times", kValues, "NUMBER", "Multiply the values by this"}),
        option(&Selection::nodata, {"nodata", kValues, "LIST", "Further values that are missing"}),
    };
    // clang-format on
    return kVocabulary;
}

const Option& optionNamed(std::string_view name) {
    std::string spelling(name);
    std::replace(spelling.begin(), spelling.end(), '_', '-');
    std::vector<std::string_view> names;
    for (const Option& known : vocabulary()) {
        if (known.info.name == spelling) {
            return known;
        }
        names.push_back(known.info.name);
    }
    throw BadOption(fmt::format("There is no option \"{}\". The options are {}.", name,
                                fmt::join(names, ", ")));
}

void setFromJson(Options& options, std::string_view name, const Json& value) {
    const Option& known = optionNamed(name);
    try {
        known.set(options, value);
    } catch (const BadOption& error) {
        throw BadOption(fmt::format("{}: {}", known.info.name, error.what()));
    }
}

template <typename Number, typename Test>
void require(std::string_view name, const std::optional<Number>& value, std::string_view what,
             Test passes) {
    if (value && !passes(*value)) {
        throw BadOption(fmt::format("{} must be {}, not {}.", name, what, *value));
    }
}

void checkRanges(const Options& options) {
    const auto& [recipe, selection] = options;
    const auto isFinite = [](double value) { return std::isfinite(value); };
    const auto isPositive = [](double value) { return std::isfinite(value) && value > 0; };
    require("center", recipe.center, "a finite number", isFinite);
    require("classes", recipe.classes, "from 1 to 255",
            [](int classes) { return classes >= 1 && classes <= kMaxClasses; });
    require("interval", recipe.interval, "greater than 0", isPositive);
    for (const double step : recipe.steps.value_or(std::vector<double>())) {
        require("Each of the steps", std::optional(step), "greater than 0", isPositive);
    }
    require("min", recipe.min, "a finite number", isFinite);
    require("max", recipe.max, "a finite number", isFinite);
    if (const auto min = recipe.min) {
        require("max", recipe.max, fmt::format("greater than min ({})", *min),
                [min](double max) { return max > *min; });
    }
    require("band", selection.band, "1 or more", [](int band) { return band >= 1; });
    require("times", selection.times, "a finite number other than 0",
            [](double times) { return std::isnormal(times); });
    if (selection.band && selection.asksForFeatures()) {
        throw BadOption(
            "band is for rasters, and layer, field, where and divide-by are for vector layers. "
            "Use one kind or the other.");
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
    setFromJson(options, name, Json(text));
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

void checkOptions(const Options& options) {
    checkRanges(options);
    const Recipe& recipe = options.recipe;
    for (const Option& known : vocabulary()) {
        const Json value = known.get(options);
        if (value.is_array() && value.empty()) {
            throw BadOption(
                fmt::format("{} is an empty list. Fill it, or leave it out.", known.info.name));
        }
        if (!value.is_null() && !known.condition.holds(recipe)) {
            throw BadOption(fmt::format(
                "{0} does not apply to {1} {2} a center: it applies only {3}. Leave {0} out, or "
                "change the other options.",
                known.info.name, wordFor(methodOf(recipe)), recipe.center ? "with" : "without",
                known.condition.text));
        }
    }
}

bool optionApplies(std::string_view name, const Recipe& recipe) {
    return optionNamed(name).condition.holds(recipe);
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
