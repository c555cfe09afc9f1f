#include "engine/fit/palette_scale.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numeric>

#include "engine/base/errors.h"
#include "engine/base/text.h"
#include "engine/fit/describe.h"
#include "engine/methods/method_table.h"
#include "engine/recipe/defaults.h"
#include "engine/recipe/recipe_colors.h"
#include "engine/scale/labels.h"
#include "engine/scale/remembered.h"

namespace midtone {
namespace {

/// The values between two of the file's, and the colors at their ends.
struct Slice {
    Stop from;
    Stop to;

    [[nodiscard]] int change() const {
        const Color a = from.color;
        const Color b = to.color;
        return std::max({std::abs(a.red - b.red), std::abs(a.green - b.green),
                         std::abs(a.blue - b.blue), std::abs(a.alpha - b.alpha)});
    }
};

std::vector<Slice> slicesOf(const ColorTable& colors) {
    std::vector<Slice> slices;
    Stop from = colors.stops.front();
    for (const Stop& to : colors.stops) {
        if (colors.isExact && (slices.empty() || to.position > from.position)) {
            slices.push_back({{from.position, to.color}, to});
        } else if (to.position > from.position) {
            slices.push_back({from, to});
        }
        from = to;
    }
    return slices;
}

/// Joins neighbors until there is a color for each, first those that differ least. Edges stay
/// longest.
void joinSlices(std::vector<Slice>& slices, std::size_t most) {
    for (int allowed = 0; slices.size() > most; ++allowed) {
        std::vector<Slice> joined;
        std::size_t excess = slices.size() - most;
        for (const Slice& slice : slices) {
            if (excess > 0 && !joined.empty() &&
                Slice{joined.back().from, slice.to}.change() <= allowed) {
                joined.back().to = slice.to;
                --excess;
            } else {
                joined.push_back(slice);
            }
        }
        slices = std::move(joined);
    }
}

/// Each slice gets steps by how much its color changes. Its first and last have the file's colors.
void addSteps(ScaleTable& table, std::vector<Slice> slices, std::size_t most) {
    joinSlices(slices, most);
    const auto changes = std::transform_reduce(slices.begin(), slices.end(), 0, std::plus(),
                                               std::mem_fn(&Slice::change));
    const auto blending = static_cast<std::size_t>(std::ranges::count_if(slices, &Slice::change));
    const std::size_t second = slices.size() + blending <= most ? 1 : 0;
    const auto spare = static_cast<int>(most - slices.size() - second * blending);
    table.breaks = {slices.front().from.position};
    for (const Slice& slice : slices) {
        const int steps = slice.change() == 0
                              ? 1
                              : 1 + static_cast<int>(second) + spare * slice.change() / changes;
        const Ramp ramp({{0, slice.from.color}, {1, slice.to.color}},
                        table.recipe.space.value_or(ColorSpace::Rgb));
        for (int i = 0; i < steps; ++i) {
            const double end = std::lerp(slice.from.position, slice.to.position, (i + 1.0) / steps);
            if (end > table.breaks.back() || table.colors.empty()) {
                table.breaks.push_back(end);
                table.colors.push_back(ramp.at(steps == 1 ? 0.5 : i / (steps - 1.0)));
            }
        }
    }
}

/// The recipe that comes nearest to the scale, for whoever unlocks it.
Recipe nearestRecipe(const ScaleTable& table, const ColorTable& colors, bool isClassed) {
    Recipe recipe = table.recipe;
    if (isClassed && table.colors.size() > 1) {
        recipe = withStops(recipe, evenStops(table.colors));
        recipe.method = methodNamed("manual");
        recipe.breaks.emplace(table.breaks.begin() + 1, table.breaks.end() - 1);
        recipe.closed = table.closed == Closed::Left ? std::optional(table.closed) : std::nullopt;
    } else {
        recipe = withColorTable(recipe, {colors.stops});
        recipe.method = methodNamed("linear");
        recipe.min = table.breaks.front();
        recipe.max = table.breaks.back();
    }
    recipe.paletteValues.reset();
    return recipe;
}

void useOwnLabels(ScaleTable& table, const ColorTable& colors, const std::vector<Slice>& slices) {
    for (std::size_t i = 0; i < slices.size(); ++i) {
        const double value = slices[i].to.position;
        if (const auto own = colors.labels.find(value);
            own != colors.labels.end() && !own->second.empty()) {
            if (!isUtf8(own->second)) {
                throw BadData("The palette file's labels are not in UTF-8. Save it as UTF-8.");
            }
            table.labels[i] = own->second;
        } else if (colors.isExact) {
            table.labels[i] = formatted(value, labelRulesOf(table).format);
        }
    }
}

}  // namespace

Scale paletteScale(const ColorTable& colors, const Recipe& recipe, const Distribution& values,
                   const Separators& separators) {
    if (!colors.hasValues) {
        throw BadOption(
            "This palette file gives its colors no values of their own. Leave palette-values out.");
    }
    const std::vector<Slice> slices = slicesOf(colors);
    const std::size_t most = kMaxClasses - (recipe.under ? 1U : 0U) - (recipe.over ? 1U : 0U);
    if (colors.isExact && slices.size() > most) {
        throw BadData("The palette file has {} categories, and a scale holds at most {}.",
                      slices.size(), most);
    }
    const bool isClassed = slices.size() <= most && std::ranges::none_of(slices, &Slice::change);
    ScaleTable table{
        .recipe = recipe,
        .closed = colors.isClosedLeft && !colors.isExact ? Closed::Left : Closed::Right,
        .missing = missingColorOf(recipe, values.origin()),
        .separators = separators};
    addSteps(table, slices, most);

    FitInput input;
    input.values = values.values();
    auto& breaks = table.breaks;
    if (!values.isEmpty()) {
        breaks.front() =
            colors.isOpenBelow && values.min() < breaks[1] ? values.min() : breaks.front();
        breaks.back() =
            colors.isOpenAbove && values.max() > breaks.rbegin()[1] ? values.max() : breaks.back();
    }
    keepWithin(input, breaks.front(), breaks.back());
    table.recipe = nearestRecipe(table, colors, isClassed);
    table.under = recipe.under ? std::optional(Outside{*recipe.under, ""}) : std::nullopt;
    table.over = recipe.over ? std::optional(Outside{*recipe.over, ""}) : std::nullopt;
    table.origin = originToKeep(values, breaks);
    addCounts(table, input);
    addLabels(table, input, false);
    if (isClassed) {
        useOwnLabels(table, colors, slices);
    }
    return Scale(std::move(table));
}

Notes uncoveredNotes(const ColorTable& colors, const Distribution& values) {
    const auto& stops = colors.stops;
    std::uint64_t count = 0;
    double example = 0;
    for (const Counted& counted : values.values()) {
        const double value = counted.value;
        const bool isCovered = colors.isExact
                                   ? std::ranges::binary_search(stops, value, {}, &Stop::position)
                                   : (colors.isOpenBelow || value >= stops.front().position) &&
                                         (colors.isOpenAbove || value <= stops.back().position);
        example = isCovered ? example : value;
        count += isCovered ? 0 : counted.count;
    }
    if (count == 0) {
        return {};
    }
    if (colors.isExact) {
        return {{fmt::format("Values that the palette file does not list: {0}, such as {1}. They "
                             "would get the color of another. Add them to the file, or name them "
                             "in nodata.",
                             count, example),
                 {},
                 Level::Doubtful}};
    }
    return {
        {fmt::format("Values beyond the palette file's, which run from {} to {}: {}, such as {}.",
                     stops.front().position, stops.back().position, count, example)}};
}

}  // namespace midtone
