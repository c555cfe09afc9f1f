#include "engine/page/stretches.h"

#include "engine/base/number_text.h"
#include "engine/coloring/combination.h"
#include "engine/distribution/cumulative.h"
#include "engine/scale/labels.h"

namespace midtone {
namespace {

bool canBeStretched(const PageVariable& variable) {
    const Recipe& recipe = variable.style.coloring->recipe();
    return combinationOf(recipe).isPaletted && recipe.method && !recipe.method->isManual() &&
           !recipe.period && !recipe.paletteValues && variable.fitted.all().size() > 2;
}

/// Round numbers that part the values evenly, and more finely at the ends, where outliers are.
std::vector<double> stopsWithin(Interval ends, const Distribution& values) {
    constexpr auto kPercents = std::to_array({0, 1, 3, 10, 20, 35, 50, 65, 80, 90, 97, 99, 100});
    const Cumulative sorted(values);
    std::vector<double> stops{ends.low};
    for (std::size_t i = 1; i + 1 < kPercents.size(); ++i) {
        const auto valueToward = [&](int other) {
            return sorted.valueAt(std::lerp(1.0 * kPercents[i], other, 0.4) / 100);
        };
        const double stop = roundForDisplay(
            roundestBetween(valueToward(kPercents[i - 1]), valueToward(kPercents[i + 1])), 3);
        if (stop > std::max(stops.back(), values.min()) &&
            stop < std::min(ends.high, values.max())) {
            stops.push_back(stop);
        }
    }
    stops.push_back(ends.high);
    return stops;
}

}  // namespace

Stretches stretchesOf(const PageVariable& variable) {
    const Coloring& own = *variable.style.coloring;
    const ScaleTable& table = own.scale().table();
    if (!canBeStretched(variable)) {
        return {{}, {{0, 0, own}}};
    }
    const Variables values = thinnedForDragging(variable.fitted);
    const std::vector<double> stops =
        stopsWithin({table.breaks.front(), table.breaks.back()}, values.all());
    const std::size_t last = stops.size() - 1;
    Stretches stretches{{}, {{0, last, own}}};
    const NumberWriter writer(table);
    for (std::size_t low = 0; low <= last; ++low) {
        stretches.stops.push_back(
            writer.text(low == 0 || low == last ? statedNumber(table, stops[low]) : stops[low]));
        for (std::size_t high = low + 1; high <= (low == 0 ? last - 1 : last); ++high) {
            Style style = variable.style;
            Recipe& recipe = style.options.recipe = table.givenRecipe();
            const bool isClipped = std::exchange(recipe.clip, std::nullopt).has_value();
            recipe.min = low > 0 || isClipped ? stops[low] : recipe.min;
            recipe.max = high < last || isClipped ? stops[high] : recipe.max;
            try {
                stretches.maps.push_back(
                    {low, high, *refitted(style, values, table.separators).coloring});
            } catch (const BadOption&) {
                // As when both lie on one side of the center.
            } catch (const BadData&) {
                // Or when there is too little between them.
            }
        }
    }
    return stretches;
}

}  // namespace midtone
