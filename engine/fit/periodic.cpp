#include "engine/fit/periodic.h"

#include <algorithm>
#include <cmath>

#include "engine/base/number_text.h"
#include "engine/methods/method_table.h"
#include "engine/recipe/recipe_colors.h"
#include "engine/scale/labels.h"
#include "engine/scale/period.h"
#include "engine/scale/remembered.h"
#include "engine/survey/fill_values.h"

namespace midtone {
namespace {

/// Among directions that are never negative otherwise, −1 is a flat cell. That holds also if the
/// fitted values have none, since another tile may.
bool takesMinusOneAsFlat(const Distribution& values, const Recipe& recipe) {
    const ValueOptions& options = values.origin().options;
    const auto isNegative = [](double value) { return value < 0 && value != kFlatAspect; };
    return recipe.period == kFullCircle && !options.hasNoFills && !options.times &&
           !options.divideBy && std::ranges::none_of(values.ends(), isNegative);
}

/// Classes are centered on 0. Fine steps begin there, so that a bar runs from 0 to the period.
void addTurn(ScaleTable& table, double period, const Distribution& values) {
    const Recipe& recipe = table.recipe;
    const bool isContinuous = methodOf(recipe).isContinuous;
    const int count = isContinuous ? kStepsOfAPeriod : std::min(classesOf(recipe), kStepsOfAPeriod);
    const double start = isContinuous ? 0 : -0.5;
    const Ramp ramp = rampOf(recipe);
    table.closed = isContinuous ? Closed::Left : closedOf(recipe);
    for (int i = 0; i <= count; ++i) {
        table.breaks.push_back(withoutNoise(period * (start + i) / count));
        if (i < count) {
            table.colors.push_back(ramp.at((start + i + 0.5) / count));
        }
    }
    const auto names = compassNames(period, table.colors.size());
    LabelRules rules = labelRulesOf(table);
    table.isWhole = rules.isWhole = !isContinuous && names.empty() && !values.isEmpty() &&
                                    values.isWhole() && period == std::trunc(period) &&
                                    period >= count;
    rules.beginsAtOne = rules.isWhole && values.min() >= 1 && values.max() == period;
    const Labels labels = labelsFor(table.breaks, rules);
    table.labels = names.empty() ? labels.classes : names;
    if (!isContinuous) {
        table.breakLabels = labels.breaks;
    }
    table.counts.resize(table.colors.size());
}

}  // namespace

ScaleTable periodicTable(const Distribution& values, const Recipe& recipe,
                         const Separators& separators) {
    const double period = recipe.period.value();
    ScaleTable table{.recipe = recipe, .separators = separators};
    addTurn(table, period, values);
    const bool hasFlats = takesMinusOneAsFlat(values, recipe);
    const Scale bare(table);
    Interval reach{0, period};
    for (const Counted& counted : values.values()) {
        const std::uint8_t index = bare.indexOf(counted.value);
        if (index != kMissingIndex && !(hasFlats && counted.value == kFlatAspect)) {
            table.counts[index] += counted.count;
            reach = {std::min(reach.low, counted.value), std::max(reach.high, counted.value)};
        }
    }
    if (reach != Interval{0, period}) {
        table.reach = {{reach.low, reach.high}};
    }
    Origin origin = values.origin();
    origin.addSignIf(hasFlats && values.countOf(kFlatAspect) > 0, Sign::Missing);
    table.missing = missingColorOf(recipe, origin);
    table.origin = originToKeep(values, {0, period});
    if (hasFlats) {
        table.origin->leftOut.fills.insert(kFlatAspect);
    }
    return table;
}

Notes notesOnPeriod(const Scale& scale, const Distribution& fitted) {
    const ScaleTable& table = scale.table();
    Notes notes;
    if (table.recipe.period && !table.givenRecipe().period) {
        notes.push_back(
            {"The palette is cyclic, so the values are taken for directions that wrap after 360. "
             "For others, set period, or set method to linear.",
             {{"Undo", "method", "linear"}}});
    }
    if (table.recipe.period && leftOutOf(scale).fills.contains(kFlatAspect) &&
        fitted.countOf(kFlatAspect) > 0) {
        const Remedy undo = keeping("Undo", fitted.origin().options);
        notes.push_back(
            {fmt::format("-1 stands for flat ground, which has no direction, and is left "
                         "out. To take it as 359, set nodata to {}.",
                         undo.value),
             {undo}});
    }
    return notes;
}

}  // namespace midtone
