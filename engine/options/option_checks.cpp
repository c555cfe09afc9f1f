#include <nlohmann/json.hpp>

#include "engine/base/errors.h"
#include "engine/color/palettes.h"
#include "engine/methods/method_table.h"
#include "engine/options/option_ranges.h"
#include "engine/options/option_table.h"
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
    if (const auto given = namesGiven({recipe}, {Trait::PlacesColors}); !given.empty()) {
        throw BadOption(
            "With palette-values the file decides which value gets which color, so {0} does not "
            "apply. Leave {0} out.",
            given.front());
    }
}

void checkEachApplies(const Options& options) {
    const Recipe recipe = aboutSeaLevel(options.recipe);
    const OptionRow* const ruling = rulingOptionOf(recipe);
    for (const OptionRow& row : optionTable()) {
        const std::string_view name = row.info.name;
        if (row.get(options).is_null() || optionApplies(name, recipe)) {
            continue;
        }
        if (ruling != nullptr && !row.info.has(ruling->leavesOnly.value())) {
            throw BadOption("{0} does not apply to this {1}. Leave {0} or {1} out.", name,
                            ruling->info.name);
        }
        if (!row.condition.mayHoldLater()) {
            throw BadOption(
                "{0} does not apply to {1} {2} a center: it applies only {3}. Leave {0} out, or "
                "change the other options.",
                name, methodOf(recipe).name, recipe.center ? "with" : "without",
                row.condition.text);
        }
    }
}

void checkChoiceOfValues(const Options& options) {
    const ValueOptions& values = options.values;
    // A field may also be a NetCDF file's variable, which has bands.
    ValueOptions others = values;
    others.field.reset();
    if (values.band && others.asksForFeatures()) {
        throw BadOption(kBandOrFeatures);
    }
    if (values.x.has_value() != values.y.has_value()) {
        throw BadOption("x and y go together. Name both columns, or neither.");
    }
    if (const auto given = namesGiven(options, {Trait::ChoosesInputs});
        values.band && !given.empty()) {
        throw BadOption("band and {} both choose bands. Use one or the other.", given.front());
    }
}

void checkUseOfHexagons(const Options& options) {
    const ValueOptions& values = options.values;
    if (!values.field && (values.divideBy || values.times || values.nodata)) {
        throw BadOption("divide-by, times and nodata change a field's values. Add the field.");
    }
    if (weightToRead(options.recipe) || options.refit.scope.value_or(Scope::Page) != Scope::Page) {
        throw BadOption(
            "Hexagons are fitted in view, and each counts once. Leave weight and scope out.");
    }
    if (options.recipe.period &&
        options.hexagons.aggregateFor(values.field.has_value()) != Aggregate::Mean) {
        throw BadOption(
            "Of values that wrap, hexagons can only take the mean. Name their field, and leave "
            "aggregate out.");
    }
    if (options.refit.shared) {
        throw BadOption(
            "Hexagons are fitted in view, so they cannot share a fit. Give each layer the same "
            "scale file.");
    }
}

void checkNoneContradict(const Options& options) {
    if (options.recipe.colors && options.recipe.palette) {
        throw BadOption("colors and palette both set the ramp. Use one or the other.");
    }
    checkChoiceOfValues(options);
    if (options.refit.shared &&
        options.refit.scope.value_or(Scope::WholeLayer) != Scope::WholeLayer) {
        throw BadOption("A shared scale is fitted to whole layers. Leave scope out.");
    }
    if (options.hexagons.radius) {
        checkUseOfHexagons(options);
    }
    if (options.legend.kind == LegendKind::Swatches &&
        (options.legend.shapesABar() || options.recipe.ticks)) {
        throw BadOption(
            "orientation, spacing, percentiles, histogram and ticks shape a bar, not swatches. "
            "Leave them out.");
    }
}

void checkOrder(std::string_view lowName, std::optional<double> low, std::string_view highName,
                std::optional<double> high) {
    if (low && high && *high <= *low) {
        throw BadOption("{} must be greater than {} ({}), not {}.", highName, lowName, *low, *high);
    }
}

void checkRecipeIsComplete(const Recipe& recipe) {
    if (methodOf(recipe).isManual() && !recipe.breaks) {
        throw BadOption("The method manual needs breaks, such as 0,10,100.");
    }
    checkOrder("min", recipe.min, "max", recipe.max);
    checkOrder("floor", recipe.floor, "ceiling", recipe.ceiling);
    const auto placesColors = [&recipe](const std::vector<double>& stops) {
        return recipe.colors && stops.size() == recipe.colors->size() &&
               std::ranges::all_of(stops, [](double stop) { return std::isfinite(stop); }) &&
               std::ranges::is_sorted(stops) && stops.front() == 0 && stops.back() == 1;
    };
    if (recipe.stops) {
        mustBe("one position for each of the colors, from 0 up to 1", placesColors)("stops",
                                                                                    *recipe.stops);
    }
}

void checkHexagonsAreComplete(const HexagonOptions& hexagons, bool hasField) {
    if (!hexagons.radius) {
        throw BadOption("Hexagons need a radius.");
    }
    const Aggregate aggregate = hexagons.aggregateFor(hasField);
    if (hasField && aggregate == Aggregate::Count) {
        throw BadOption("count takes no field. Leave field out, or choose another aggregate.");
    }
    if (!hasField && aggregate != Aggregate::Count) {
        throw BadOption("The aggregate {} needs a field.", nameOf(aggregate));
    }
}

}  // namespace

void checkRanges(const Options& options) {
    for (const OptionRow& row : optionTable()) {
        if (const Json value = row.get(options); value.is_array() && value.empty()) {
            throw BadOption("{} is an empty list. Fill it, or leave it out.", row.info.name);
        }
        for (const auto& check : row.checks) {
            check(options);
        }
    }
    checkRecipeIsComplete(options.recipe);
    const RefitOptions& refit = options.refit;
    if (refit.extent ? !refit.isOfAView() : refit.scope == Scope::FixedView) {
        throw BadOption("extent and the scope view go together. Give both, or neither.");
    }
    if (options.hexagons != HexagonOptions()) {
        checkHexagonsAreComplete(options.hexagons, options.values.field.has_value());
    }
}

void checkOptions(const Options& options) {
    checkPaletteValues(options.recipe);
    checkEachApplies(options);
    checkRanges(options);
    checkNoneContradict(options);
}

void checkAllApply(const Recipe& recipe) {
    for (const OptionRow& row : optionTable()) {
        const Condition& condition = row.condition;
        if (condition.mayHoldLater() && row.isIn(recipe) && !condition.holds(recipe)) {
            throw BadOption("{0} applies only {1}. {2}, or leave {0} out.", row.info.name,
                            condition.text, condition.remedy);
        }
    }
}

void checkHasOneInput(const Recipe& recipe) {
    if (const auto given = namesGiven({recipe}, {Trait::ChoosesInputs}); !given.empty()) {
        throw BadOption(
            "A {0} takes several bands of a raster, and these values are not that. Use a scale "
            "without {0}.",
            given.front());
    }
}

void checkUnchanged(const Recipe& recipe) {
    if (without({Trait::WordsLegend, Trait::Lights}, recipe) != Recipe()) {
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
                            option.key(), optionRowNamed(option.key()).condition.text);
        }
    }
}

}  // namespace midtone
