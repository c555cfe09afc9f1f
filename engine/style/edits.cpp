#include "engine/style/edits.h"

#include <algorithm>
#include <utility>

#include "engine/legend/ticks.h"
#include "engine/options/options.h"

namespace midtone {
namespace {

bool isClassed(const Scale& scale) {
    return !scale.table().isContinuous();
}

Override rangeOf(const Scale& scale, std::size_t index) {
    const auto& breaks = scale.table().breaks;
    return {index > 0 ? std::optional(breaks[index]) : std::nullopt,
            index + 2 < breaks.size() ? std::optional(breaks[index + 1]) : std::nullopt};
}

auto findOverride(auto& overrides, const Override& range) {
    return std::ranges::find_if(overrides, [&](const Override& other) {
        return other.low == range.low && other.high == range.high;
    });
}

void tidy(std::vector<double>& breaks) {
    std::ranges::sort(breaks);
    breaks.erase(std::unique(breaks.begin(), breaks.end()), breaks.end());
}

std::vector<double> someRoundBreaks(const ScaleTable& table) {
    std::vector<double> breaks;
    for (const Tick& tick :
         ticksAlong(BarAxis(table, Spacing::ByColor), [](const auto&) { return 0.1; })) {
        if (table.breaks.front() < tick.value && tick.value < table.breaks.back()) {
            breaks.push_back(tick.value);
        }
    }
    return breaks;
}

}  // namespace

Override& overrideFor(std::vector<Override>& overrides, const Scale& scale, std::size_t index) {
    const Override range = rangeOf(scale, index);
    const auto found = findOverride(overrides, range);
    return found != overrides.end() ? *found : overrides.emplace_back(range);
}

Scale withOverrides(const Scale& scale, const std::vector<Override>& overrides) {
    ScaleTable table = scale.table();
    for (std::size_t i = 0; isClassed(scale) && i < scale.classCount(); ++i) {
        if (const auto found = findOverride(overrides, rangeOf(scale, i));
            found != overrides.end()) {
            table.colors[i] = found->color.value_or(table.colors[i]);
            table.labels[i] = found->label.value_or(table.labels[i]);
        }
    }
    return Scale(std::move(table));
}

Recipe asManual(Recipe recipe, const Scale& scale) {
    const ScaleTable& table = scale.table();
    if (table.asked && methodOf(recipe).isAuto()) {
        recipe = table.recipe;
        recipe.breaks.reset();
    }
    auto breaks = isClassed(scale) ? movableBreaks(scale) : someRoundBreaks(table);
    // Without the center among them, the two classes beside it could become one neutral class.
    if (table.center && !recipe.neutral && table.breaks.front() < *table.center &&
        *table.center < table.breaks.back()) {
        breaks.push_back(*table.center);
    }
    if (breaks.empty()) {
        breaks.push_back(table.breaks.front() / 2 + table.breaks.back() / 2);
    }
    tidy(breaks);
    recipe.breaks = methodOf(recipe).isManual() && recipe.breaks ? recipe.breaks : breaks;
    recipe.method = methodNamed("manual");
    // The breaks are snapped already, and one that is moved must stay where it is put.
    recipe.snap.reset();
    return withoutUnusedOptions(recipe);
}

std::vector<double> movableBreaks(const Scale& scale) {
    if (!isClassed(scale)) {
        return {};
    }
    const ScaleTable& table = scale.table();
    std::vector<double> breaks(table.breaks.begin() + 1, table.breaks.end() - 1);
    if (table.center) {
        const auto next =
            std::upper_bound(table.breaks.begin() + 1, table.breaks.end() - 1, *table.center);
        std::erase_if(breaks, [&](double value) {
            return value == table.center ||
                   (table.recipe.neutral > 0.0 && (value == *next || value == *(next - 1)));
        });
    }
    tidy(breaks);
    return breaks;
}

Recipe withBreakMoved(const Recipe& recipe, const Scale& scale, double from, double to) {
    Recipe manual = asManual(recipe, scale);
    if (auto& breaks = manual.breaks) {
        std::replace(breaks->begin(), breaks->end(), from, to);
        tidy(*breaks);
    }
    return manual;
}

Recipe withCenterAt(Recipe recipe, double center) {
    if (const auto old = typedCenter(recipe); old && recipe.breaks) {
        std::replace(recipe.breaks->begin(), recipe.breaks->end(), *old, center);
        tidy(*recipe.breaks);
    }
    recipe.center = center;
    return recipe;
}

}  // namespace midtone
