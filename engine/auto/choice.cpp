#include "engine/auto/choice.h"

#include <fmt/format.h>

#include "engine/auto/classed.h"
#include "engine/auto/continuous.h"
#include "engine/auto/ratios.h"
#include "engine/auto/trial.h"
#include "engine/methods/method_table.h"
#include "engine/options/options.h"

namespace midtone {
namespace {

std::string reasonForSteps(const Recipe& chosen, const Recipe& asked) {
    const std::string_view name = methodOf(chosen).name;
    if (name == "linear") {
        const bool isClipped = chosen.min != asked.min || chosen.max != asked.max;
        if (!isClipped && (asked.min || asked.max || asked.clip)) {
            return "Linear: the values fill the ramp between your limits.";
        }
        return isClipped ? "Linear, clipped: a few extremes would wash out the rest."
                         : "Linear: the values fill the ramp as they are.";
    }
    return fmt::format("{}: most values would look alike on a linear scale.",
                       name == "power" ? "Square root" : methodOf(chosen).title);
}

/// Whether the values look like directions in degrees, and not like hours, months or radians.
bool lookLikeDegrees(const Distribution& values) {
    constexpr double kMostOfOtherCycles = 31;
    return !values.isEmpty() && values.min() >= -kFullCircle / 2 && values.max() <= kFullCircle &&
           std::max(values.max(), -values.min()) > kMostOfOtherCycles;
}

/// Under a cyclic palette, color follows the angle, however the values crowd.
Recipe chosenForCycle(const Distribution& values, const Recipe& asked, bool wantsClasses) {
    const Recipe even = withMethod(asked, wantsClasses ? "equal" : "linear");
    Recipe wrapping = even;
    wrapping.period = kFullCircle;
    const bool wraps =
        !asked.period && lookLikeDegrees(values) && withoutUnusedOptions(wrapping) == wrapping;
    return wraps ? wrapping : even;
}

}  // namespace

Recipe chosenRecipe(const Distribution& values, const Recipe& asked) {
    const bool wantsClasses = values.isOfFeatures() || asked.classes || asked.closed ||
                              asked.snap.value_or(false) || asked.ratio > 1.0;
    if (asked.period || (hasCyclicPalette(asked) && !asked.center)) {
        return chosenForCycle(values, asked, wantsClasses);
    }
    if (values.isEmpty() && asked.min && asked.max) {
        // Limits alone make a scale.
        Recipe even = asked;
        even.method = methodNamed(asked.classes ? "equal" : "linear");
        return even;
    }
    const FitInput input = fitInputOf(values, asked, true);
    return (wantsClasses ? chosenClasses : chosenSteps)(values, input, asked);
}

std::string reasonForChoice(const ScaleTable& table) {
    const Recipe& chosen = table.recipe;
    if (!table.asked) {
        return {};
    }
    if (chosen.period || (hasCyclicPalette(chosen) && !chosen.center)) {
        return "Even steps: in a cycle, color follows the angle.";
    }
    if (table.isContinuous()) {
        return reasonForSteps(chosen, *table.asked);
    }
    if (const auto ratio = ratioOfSteps(table)) {
        return fmt::format("Steps of about × {}: equal ratios to the center are equally strong.",
                           *ratio);
    }
    if (methodOf(chosen).hasRoundBreaks) {
        return "Even round steps: they leave no class empty or crowded.";
    }
    if (chosen.floor != table.asked->floor) {
        return "The zeros lie far from the rest, and have a class of their own.";
    }
    if (chosen.sides != table.asked->sides) {
        return "Quantiles on each side alone: the sides are too unlike.";
    }
    return fmt::format("{}: even steps would leave classes empty or crowded.",
                       methodOf(chosen).isManual() ? "Breaks that follow the data" : "Quantiles");
}

}  // namespace midtone
