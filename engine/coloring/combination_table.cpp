#include "engine/coloring/combination.h"
#include "engine/coloring/combiners.h"
#include "engine/fit/fit.h"
#include "engine/options/options.h"

namespace midtone {
namespace {

ColorLookup paletteColors(const Coloring& coloring, std::span<const CellFormat> /*formats*/) {
    return ByIndex{coloring.scale().palette()};
}

// Of those that a recipe asks for, the last counts.
constexpr std::array kCombinations{
    Combination{.name = "",
                .isAskedFor = [](const Recipe&) { return true; },
                .fit = fitOneScale,
                .colors = paletteColors,
                .legendRows = rowsOfScale,
                .isPaletted = true},
    Combination{.name = "shade",
                .isAskedFor = [](const Recipe& recipe) { return recipe.isShaded(); },
                .fit = fitOneScale,
                .colors = shadedColors,
                .legendRows = rowsOfScale,
                .isLit = true},
    Combination{.name = "composite",
                .isAskedFor = [](const Recipe& recipe) { return recipe.composite.has_value(); },
                .fit = fitComposite,
                .colors = compositeColors,
                .legendRows = compositeRows},
};

}  // namespace

Coloring fitOneScale(const Variables& values, const Recipe& recipe, const Separators& separators) {
    return Coloring(relit(fit(values.all(), recipe, separators), recipe, values.all().slopes()));
}

std::vector<LegendRow> rowsOfScale(const Coloring& coloring) {
    return legendRows(coloring.scale());
}

std::span<const Combination> allCombinations() {
    return kCombinations;
}

const Combination& combinationOf(const Recipe& recipe) {
    return *std::find_if(kCombinations.rbegin(), kCombinations.rend(),
                         [&recipe](const Combination& row) { return row.isAskedFor(recipe); });
}

Coloring fitColoring(const Variables& values, const Recipe& given, const Separators& separators) {
    const Recipe recipe = recipeToFit(given, values.all().origin());
    if (!values.all().isEmpty() && values.each().size() != inputBands(recipe, 1).size()) {
        checkHasOneInput(recipe);
    }
    return combinationOf(recipe).fit(values, recipe, separators);
}

Legend legendOf(const Coloring& coloring, const LegendOptions& options) {
    const Recipe& recipe = coloring.recipe();
    return {coloring.scale(), options, combinationOf(recipe).legendRows(coloring),
            hasRamp(recipe) && options.isBarFor(recipe)};
}

}  // namespace midtone
