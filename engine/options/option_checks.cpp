#include <nlohmann/json.hpp>

#include "engine/base/errors.h"
#include "engine/color/palettes.h"
#include "engine/methods/method_table.h"
#include "engine/options/option_conditions.h"
#include "engine/options/options.h"
#include "engine/options/options_json.h"
#include "engine/recipe/defaults.h"

namespace midtone {
namespace {

void checkPaletteValues(const Recipe& recipe) {
    if (!recipe.paletteValues.value_or(false)) {
        return;
    }
    if (!recipe.palette || findPalette(*recipe.palette) != nullptr) {
        throw BadOption(
            "palette-values takes the values in a palette file. Name one with palette.");
    }
    for (const auto& [name, group, form, help] : knownOptions()) {
        const bool movesColors = group == OptionGroup::Breaks || name == "reverse" ||
                                 name == "bias" || name == "interpolate";
        if (movesColors && optionText({recipe, {}}, name)) {
            throw BadOption(
                "With palette-values the file decides which value gets which color, so {0} "
                "does not apply. Leave {0} out.",
                name);
        }
    }
}

}  // namespace

void checkOptions(const Options& options) {
    const Recipe recipe = aboutSeaLevel(options.recipe);
    checkPaletteValues(options.recipe);
    const Json given = toJson(options);
    for (const auto& option : given.items()) {
        const std::string& name = option.key();
        if (option.value().is_array() && option.value().empty()) {
            throw BadOption("{} is an empty list. Fill it, or leave it out.", name);
        }
        if (!optionApplies(name, recipe) && optionApplies("balance", recipe)) {
            throw BadOption("{0} does not apply to this composite. Leave {0} or composite out.",
                            name);
        }
        if (!optionApplies(name, recipe) && !conditionOf(name).mayHoldLater) {
            throw BadOption(
                "{0} does not apply to {1} {2} a center: it applies only {3}. Leave {0} out, or "
                "change the other options.",
                name, methodOf(recipe).name, recipe.center ? "with" : "without",
                conditionOf(name).text);
        }
    }
    checkRanges(options);
}

Options forColorImage(Options options, const std::optional<std::vector<int>>& bands) {
    if (!bands || options.values.band || options.recipe.composite) {
        return options;
    }
    options.recipe.composite = bands;
    try {
        checkOptions(options);
    } catch (const BadOption&) {
        throw BadData(
            "This is a color image, and some of the options are for one band. Set band to the one "
            "that you mean, or leave those options out to get a color picture.");
    }
    return options;
}

void checkHasShade(const Recipe& recipe) {
    if (recipe.azimuth && !optionApplies("azimuth", recipe)) {
        throw BadOption("azimuth applies only with shade. Add shade, or leave azimuth out.");
    }
}

void checkUnchanged(const Recipe& recipe) {
    if (recipe != Recipe{.title = recipe.title,
                         .missingLabel = recipe.missingLabel,
                         .shade = recipe.shade,
                         .azimuth = recipe.azimuth}) {
        throw BadOption(
            "A scale file is a finished scale, which options for breaks and colors cannot change. "
            "Use one or the other.");
    }
}

void checkEachOptionHasAMethod(const Recipe& recipe) {
    const Json given = toJson(Options{recipe, {}});
    for (const auto& option : given.items()) {
        bool isServed = false;
        Recipe trial = recipe;
        for (const Method& method : allMethods()) {
            trial.method = method;
            isServed = isServed || optionApplies(option.key(), trial);
        }
        if (!isServed) {
            throw BadOption("{0} applies only {1}. Leave {0} out, or change the other options.",
                            option.key(), conditionOf(option.key()).text);
        }
    }
}

}  // namespace midtone
