#include "engine/compare/comparison.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <span>

#include "engine/base/errors.h"
#include "engine/fit/fit.h"
#include "engine/legend/rows.h"
#include "engine/methods/fit_input.h"
#include "engine/scale/labels.h"

namespace midtone {
namespace {

std::vector<Recipe> recipesToCompare(Recipe recipe, std::span<const Method> methods) {
    std::vector<Recipe> recipes;
    for (const Method& method : methods.empty() ? allMethods() : methods) {
        recipe.method = method;
        if (!method.isManual() || recipe.breaks || !methods.empty()) {
            recipes.push_back(withoutUnusedOptions(recipe));
        }
    }
    return recipes;
}

struct Spread {
    double weight = 0;
    double squared = 0;
    double absolute = 0;
};

/// About the values' mean, in a unit that keeps squares from overflowing.
Spread spreadOf(std::span<const Counted> values, double unit) {
    const auto offsetOf = [&](double value) { return value / unit - values.front().value / unit; };
    Spread spread;
    double sum = 0;
    for (const auto& [value, count, weight] : values) {
        spread.weight += weight;
        sum += weight * offsetOf(value);
    }
    for (const auto& [value, count, weight] : values) {
        const double distance = weight > 0 ? offsetOf(value) - sum / spread.weight : 0;
        spread.squared += weight * distance * distance;
        spread.absolute += weight * std::abs(distance);
    }
    return spread;
}

/// The exponential of the shares' entropy is how many equally used colors would tell as much.
double readabilityOf(const Scale& scale, std::span<const Counted> values, std::size_t colors) {
    const std::size_t entries = scale.entries().size();
    std::vector<double> weights(scale.table().isContinuous() ? std::min(colors, entries) : entries);
    double total = 0;
    for (std::size_t entry = 0; const Counted& counted : values) {
        while (counted.value > scale.entries()[entry].highest) {
            ++entry;
        }
        weights[entry * weights.size() / entries] += counted.weight;
        total += counted.weight;
    }
    double entropy = 0;
    for (const double weight : weights) {
        entropy -= weight > 0 ? weight / total * std::log(weight / total) : 0;
    }
    // The two sides get equally many classes, and a neutral one comes on top.
    const ScaleTable& table = scale.table();
    const std::size_t neutral =
        table.center && std::ranges::count(table.breaks, *table.center) > 1 ? 1 : 0;
    const std::size_t usable =
        table.isContinuous()
            ? colors
            : std::max(colors - (table.center ? colors % 2 : 0), scale.classCount() - neutral);
    const auto possible = static_cast<double>(std::min(usable, values.size()));
    return possible > 1 ? std::min(std::expm1(entropy) / (possible - 1), 1.0) : 0;
}

std::vector<Counted> wrappedValues(const Scale& scale, std::vector<Counted> values) {
    for (Counted& counted : values) {
        counted.value = scale.wrapped(counted.value);
    }
    std::ranges::stable_sort(values, {}, &Counted::value);
    return values;
}

FitFigures figuresOf(const Scale& scale, std::span<const Counted> values, int colors) {
    const double size =
        values.empty() ? 0
                       : std::max(std::abs(values.front().value), std::abs(values.back().value));
    const double unit = size > 0 ? std::ldexp(1.0, std::ilogb(size)) : 1;
    const Spread whole = spreadOf(values, unit);
    FitFigures figures{{scale.table().breaks.front()},
                       {},
                       1,
                       1,
                       0,
                       readabilityOf(scale, values, static_cast<std::size_t>(colors))};
    for (const LegendRow& row : legendRows(scale)) {
        if (!row.firstClass) {
            continue;
        }
        const auto end = std::ranges::partition_point(
            values, [&](auto counted) { return counted.value <= row.highest; });
        const std::span own(values.begin(), end);
        values = values.subspan(own.size());
        figures.breaks.push_back(row.limits.high);
        figures.counts.push_back(0);
        for (const Counted& counted : own) {
            figures.counts.back() += counted.count;
        }
        const Spread spread = spreadOf(own, unit);
        if (whole.squared > 0) {
            figures.varianceFit -= spread.squared / whole.squared;
            figures.tabularAccuracy -= spread.absolute / whole.absolute;
        }
        if (whole.weight > 0) {
            figures.fullestShare = std::max(figures.fullestShare, spread.weight / whole.weight);
        }
    }
    return figures;
}

}  // namespace

void checkOptionsToCompare(const Options& options, std::span<const Method> methods) {
    if (options.recipe.period) {
        throw BadOption(
            "Values that wrap have even steps, so there is nothing to compare. Leave period out.");
    }
    for (const Recipe& recipe : recipesToCompare(options.recipe, methods)) {
        checkOptions({recipe, options.values});
    }
    checkEachOptionHasAMethod(options.recipe);
    for (const std::string_view name : namesGiven(options, {Trait::ShapesScale})) {
        if (std::ranges::none_of(recipesToCompare(options.recipe, methods), [&](const Recipe& own) {
                return optionText({own}, name).has_value();
            })) {
            throw BadOption("{} has no effect under any of these methods. Leave it out.", name);
        }
    }
}

Comparison compareMethods(const Distribution& distribution, const Recipe& recipe,
                          std::span<const Method> methods) {
    Comparison comparison{fitInputOf(distribution, recipe, needsDistribution(recipe)).values, {}};
    for (const Recipe& own : recipesToCompare(recipe, methods)) {
        MethodResult result{methodOf(own)};
        try {
            const Scale& scale = result.scale.emplace(fit(distribution, own));
            result.figures =
                scale.table().recipe.period
                    ? figuresOf(scale, wrappedValues(scale, comparison.values), classesOf(recipe))
                    : figuresOf(scale, comparison.values, classesOf(recipe));
        } catch (const BadData& error) {
            result.refusal = error.what();
        }
        comparison.results.push_back(std::move(result));
    }
    return comparison;
}

std::string comparisonText(const Comparison& comparison) {
    std::string table =
        "method    classes  variance fit  tabular accuracy  fullest class  readability\n";
    std::string details;
    for (const MethodResult& result : comparison.results) {
        const auto name = result.method.name;
        if (!result.scale) {
            details += fmt::format("{:<9} {}\n", name, result.refusal);
            continue;
        }
        const FitFigures& figures = result.figures;
        table += fmt::format("{:<9} {:>7} {:>13.4f} {:>17.4f} {:>13.1f}% {:>11.0f}%\n", name,
                             figures.counts.size(), figures.varianceFit, figures.tabularAccuracy,
                             100 * figures.fullestShare, 100 * figures.readability);
        LabelRules rules = labelRulesOf(result.scale->table());
        rules.rooms = outerRooms(figures.breaks);
        const auto breaks = breakTexts(figures.breaks, rules);
        details += fmt::format("{:<9} breaks  {}\n{:<9} counts  {}\n", name,
                               fmt::join(breaks, "  "), "", fmt::join(figures.counts, "  "));
    }
    return table + "\n" + details +
           "\nThe classes of a continuous method are the rows of its legend.\n";
}

}  // namespace midtone
