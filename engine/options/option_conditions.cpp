#include "engine/options/option_conditions.h"

#include <fmt/format.h>

#include "engine/base/text.h"
#include "engine/methods/method_table.h"

namespace midtone {

Condition byMethod(std::string_view option) {
    const auto takers =
        namesOf(allMethods(), [=](const Method& method) { return method.takes(option); });
    if (takers.empty()) {
        return {[](const Recipe&) { return true; }, ""};
    }
    return {[option](const Recipe& recipe) { return methodOf(recipe).takes(option); },
            (takers.size() == 1 ? "to the method " : "to ") + listed(takers, "and")};
}

Condition withoutCuts(const Condition& other) {
    return {[other](const Recipe& recipe) {
                return other.holds(recipe) && !(recipe.cuts && methodOf(recipe).takes("cuts"));
            },
            other.text + ", and not beside cuts"};
}

Condition aboutACenter(const Condition& other) {
    return {[other](const Recipe& recipe) { return other.holds(recipe) && recipe.center; },
            other.text + ", with a center"};
}

Condition withoutCenter(const Condition& other) {
    return {[other](const Recipe& recipe) { return other.holds(recipe) && !recipe.center; },
            other.text + ", without a center"};
}

Condition withCenter() {
    return {[](const Recipe& recipe) { return recipe.center.has_value(); }, "with a center"};
}

Condition classed() {
    return {[](const Recipe& recipe) { return !methodOf(recipe).isContinuous; },
            "to the classed methods: " +
                listed(namesOf(allMethods(), std::not_fn(&Method::isContinuous)), "and")};
}

Condition withOpenLimit() {
    return {[](Recipe recipe) {
                recipe.hideBeyond = true;
                return hidesBelow(recipe) || hidesAbove(recipe);
            },
            "with min, max or clip, where neither under nor over colors the values beyond"};
}

Condition weighted() {
    return {[](const Recipe& recipe) {
                const bool takesAverages = recipe.clip || (recipe.center && !typedCenter(recipe));
                return methodOf(recipe).countsValues || recipe.weight == kNoWeight ||
                       (takesAverages && recipe.weight != kDistinctWeight);
            },
            fmt::format("to {}, and as a field or area also to mean, median and clip",
                        listed(namesOf(allMethods(), &Method::countsValues), "and"))};
}

Condition continuousWithoutCenter() {
    return {[](const Recipe& recipe) { return methodOf(recipe).isContinuous && !recipe.center; },
            "without a center, to " + listed(namesOf(allMethods(), &Method::isContinuous), "and")};
}

Condition withShade() {
    return {[](const Recipe& recipe) { return recipe.shade.has_value(); }, "with shade",
            "Add shade"};
}

}  // namespace midtone
