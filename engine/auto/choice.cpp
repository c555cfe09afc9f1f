#include "engine/auto/choice.h"

#include <fmt/format.h>

#include "engine/auto/classed.h"
#include "engine/auto/continuous.h"
#include "engine/methods/method_table.h"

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

}  // namespace

Recipe chosenRecipe(const Distribution& values, const Recipe& asked) {
    if (values.isEmpty() && asked.min && asked.max) {
        // Limits alone make a scale.
        Recipe even = asked;
        even.method = methodNamed(asked.classes ? "equal" : "linear");
        return even;
    }
    const FitInput input = fitInputOf(values, asked, true);
    const bool wantsClasses =
        values.isOfFeatures() || asked.classes || asked.closed || asked.snap.value_or(false);
    return (wantsClasses ? chosenClasses : chosenSteps)(values, input, asked);
}

std::string reasonForChoice(const ScaleTable& table) {
    const Recipe& chosen = table.recipe;
    if (!table.asked) {
        return {};
    }
    if (table.isContinuous()) {
        return reasonForSteps(chosen, *table.asked);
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
