#include "engine/fit.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "engine/color/ramp.h"
#include "engine/labels.h"
#include "engine/methods/continuous.h"
#include "engine/methods/round.h"
#include "engine/number_text.h"
#include "engine/options.h"

namespace midtone {
namespace {

Classes classesFor(const Sample& sample, const Recipe& recipe) {
    switch (methodOf(recipe)) {
        case Method::Linear:
            return linearSteps(sample, recipe);
        case Method::Equalize:
            return equalizedSteps(sample, recipe);
        case Method::Round:
            break;
    }
    return roundClasses(sample, recipe);
}

std::vector<std::uint64_t> countsIn(const std::vector<double>& breaks, const Sample& sample) {
    const auto highest = highestValues(breaks);
    std::vector<std::uint64_t> counts(highest.size());
    std::size_t index = 0;
    for (const auto& [value, count] : sample.values) {
        while (index + 1 < highest.size() && value > highest[index]) {
            ++index;
        }
        counts[index] += count;
    }
    return counts;
}

}  // namespace

Scale fit(const Distribution& distribution, const Recipe& recipe) {
    checkOptions({recipe, {}});
    const Sample sample = sampleOf(distribution, recipe);
    const Classes classes = classesFor(sample, recipe);
    const Ramp ramp(colorsOf(recipe), recipe.space.value_or(ColorSpace::Lab));

    ScaleTable table{.recipe = recipe, .center = sample.center, .breaks = classes.breaks};
    table.recipe.method = methodOf(recipe);
    for (const double position : classes.positions) {
        table.colors.push_back(ramp.at(position));
    }
    table.counts = countsIn(table.breaks, sample);
    table.countBelow = sample.countBelow;
    table.countAbove = sample.countAbove;

    LabelRules rules{.showsTypedBreaks = methodOf(recipe) == Method::Round,
                     .center = sample.center};
    // Where the classes end at the center, values past it must not get the wrong side's color.
    const auto texts = breakTexts(table.breaks, rules);
    if (sample.center && classes.positions.front() > 0.5) {
        table.under = {ramp.at(0.5), "< " + texts.front()};
    }
    if (sample.center && classes.positions.back() < 0.5) {
        table.over = {ramp.at(0.5), "> " + texts.back()};
    }
    if (sample.low >= 0 && table.breaks[1] > 0) {
        rules.floor = 0;
    }
    rules.isOpenBelow = table.countBelow > 0 && !table.under;
    rules.isOpenAbove = table.countAbove > 0 && !table.over;
    table.labels = classLabels(table.breaks, rules);
    return Scale(std::move(table));
}

double suggestedCenter(const Distribution& distribution) {
    if (distribution.isEmpty() || (distribution.min() < 0 && distribution.max() > 0)) {
        return 0;
    }
    const double median = medianOf(distribution.values());
    const double room = std::min(median - distribution.min(), distribution.max() - median);
    for (int digits = 1; digits < significantDigits(median); ++digits) {
        const double rounded = roundToDigits(median, digits);
        if (std::abs(rounded - median) <= room / 10) {
            return rounded;
        }
    }
    return median;
}

}  // namespace midtone
