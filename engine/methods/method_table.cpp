#include "engine/methods/method_table.h"

#include "engine/methods/continuous.h"
#include "engine/methods/cutters.h"
#include "engine/methods/snap.h"
#include "engine/recipe/defaults.h"

namespace midtone {
namespace {

template <CurveMaker kCurve>
Classes along(const FitInput& input, const Recipe& recipe) {
    return curvedSteps(kCurve, input, recipe);
}

template <auto kCutter, Alone kAlone = Alone::Values>
Classes cutBy(const FitInput& input, const Recipe& recipe) {
    return cutClasses(kCutter, input, recipe, kAlone);
}

Classes quantileClasses(const FitInput& input, const Recipe& recipe) {
    return recipe.cuts ? cutBy<percentileCutter, Alone::Deviations>(input, recipe)
                       : cutBy<quantileCutter>(input, recipe);
}

bool always(const Recipe& /*recipe*/) {
    return true;
}

// clang-format off
constexpr auto kMethods = std::to_array<Method>({
    {.name = "auto", .title = "Automatic", .purpose = "The plainest scale that makes a readable map",
     .options = {"classes", "ratio", "period"}, .countsValues = true},
    {.name = "linear", .title = "Linear", .purpose = "Color follows value evenly",
     .rule = along<straightCurve>, .options = {"period"}, .isContinuous = true, .needsOnlyLimits = always},
    {.name = "log", .title = "Logarithmic", .purpose = "Equal ratios are equally far apart",
     .rule = along<logCurve>, .isContinuous = true, .needsOnlyLimits = always},
    {.name = "symlog", .title = "Symmetric log", .purpose = "Compresses large values of either sign",
     .rule = along<symlogCurve>, .options = {"linear-zone"}, .isContinuous = true,
     .needsOnlyLimits = [](const Recipe& recipe) { return recipe.linearZone.has_value(); }},
    {.name = "power", .title = "Power", .purpose = "Color follows the square root, or another power",
     .rule = along<powerCurve>, .options = {"exponent"}, .isContinuous = true, .needsOnlyLimits = always},
    {.name = "equalize", .title = "Equalize", .purpose = "Color follows rank, so skewed data use the whole ramp",
     .rule = equalizedSteps, .options = {"strength"}, .isContinuous = true, .countsValues = true},
    {.name = "round", .title = "Round classes", .purpose = "Classes of one round width",
     .rule = roundClasses, .options = {"classes", "interval", "steps"}, .hasRoundBreaks = true,
     .needsOnlyLimits = always},
    {.name = "equal", .title = "Equal intervals", .purpose = "The range, cut evenly",
     .rule = cutBy<equalCutter>, .options = {"classes", "period"}, .needsOnlyLimits = always},
    {.name = "quantile", .title = "Quantiles", .purpose = "Equally many values in each class",
     .rule = quantileClasses, .options = {"classes", "cuts"}, .countsValues = true},
    {.name = "natural", .title = "Natural breaks", .purpose = "Classes of values that lie close together",
     .rule = cutBy<naturalCutter>, .options = {"classes"}, .countsValues = true, .takesAPassAClass = true},
    {.name = "geometric", .title = "Geometric", .purpose = "Classes of one ratio",
     .rule = geometricClasses, .options = {"classes"}, .needsOnlyLimits = always},
    {.name = "stddev", .title = "Standard deviations", .purpose = "Whole deviations from the mean or the center",
     .rule = deviationClasses, .options = {"classes"}, .countsValues = true, .usualClasses = 5},
    {.name = "headtail", .title = "Head and tail", .purpose = "Means of ever fewer large values, for a heavy tail",
     .rule = cutBy<headTailCutter, Alone::Deviations>, .options = {"classes"}, .countsValues = true},
    {.name = "box", .title = "Box plot", .purpose = "Quartiles, with the outliers in classes of their own",
     .rule = cutBy<boxCutter, Alone::Deviations>, .countsValues = true},
    {.name = "manual", .title = "Manual breaks", .purpose = "Type the breaks, or drag them in the plot",
     .rule = manualClasses, .options = {"breaks"}, .needsOnlyLimits = always},
});
// clang-format on

}  // namespace

std::span<const Method> allMethods() {
    return kMethods;
}

std::vector<std::string_view> methodNames() {
    return namesOf(kMethods);
}

Method methodNamed(std::string_view name) {
    return kMethods.at(
        placeAmong(methodNames(), lowerCase(trimmed(name)) == kJenks ? "natural" : name));
}

Method methodOf(const Recipe& recipe) {
    return recipe.method ? *recipe.method : methodNamed(defaultMethodName(recipe));
}

Classes classesFor(const FitInput& input, const Recipe& recipe) {
    Classes classes = methodOf(recipe).rule(input, recipe);
    if (recipe.snap.value_or(false)) {
        classes.breaks = snappedBreaks(classes.breaks, input, recipe);
    }
    return classes;
}

bool needsDistribution(const Recipe& recipe) {
    const auto needsOnlyLimits = methodOf(recipe).needsOnlyLimits;
    return needsOnlyLimits == nullptr || !needsOnlyLimits(recipe) || recipe.clip ||
           recipe.snap.value_or(false) || (recipe.center && !typedCenter(recipe));
}

}  // namespace midtone
