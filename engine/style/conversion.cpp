#include "engine/style/conversion.h"

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include <algorithm>
#include <cmath>
#include <numeric>
#include <span>

#include "engine/base/number_text.h"
#include "engine/base/text.h"
#include "engine/methods/method_table.h"
#include "engine/options/options_json.h"
#include "engine/style/class_colors.h"

namespace midtone {
namespace {

// More are the fine steps of a ramp.
constexpr std::size_t kMostClassesToKeep = 64;
// A number with more was computed, or is one of the data.
constexpr int kShortDigits = 8;

using StockClass = StockClasses::Class;

Method defaultMethod(bool isDiverging) {
    return methodOf({.center = isDiverging ? std::optional<Center>(0.0) : std::nullopt});
}

/// Whether a label says more than the class's limits, as "0 - 10", "<= 5" and "−5 to 0" do not.
/// Classes of whole numbers begin one above their limit.
bool isTyped(const std::string& label, double limit) {
    std::string rest = label;
    for (const char* const part :
         {" to ", "–", "≤", "≥", "inf", "−", "e+", "e-", "\u00a0", "\u202f"}) {
        rest = replaced(rest, part, "");
    }
    return !trimmed(label).empty() &&
           (rest.find_first_not_of("0123456789.,+-=<> ") != std::string::npos ||
            !namesNumber(label, limit, 1));
}

/// The short number that a class ends just below, if it does: the class leaves that number out.
std::optional<double> breakJustAbove(const StockClass& own, const std::vector<StockClass>& all) {
    const double room = 2 * kLastDecimal * std::max(1.0, std::abs(own.upper));
    const double next = roundestBetween(own.upper, own.upper + room);
    // In data that are all tiny, such a distance is no hair's breadth.
    const bool isClose = std::ranges::any_of(all, [room](const StockClass& each) {
        return std::abs(each.upper) > 1e6 * room && std::abs(each.upper) < 1e300;
    });
    return isClose && next > own.upper && significantDigits(next) <= kShortDigits
               ? std::optional(next)
               : std::nullopt;
}

/// Takes out the class that a stock copy has for just the center.
std::optional<StockClass> takeCentersClass(std::vector<StockClass>& classes) {
    const auto before =
        std::ranges::adjacent_find(classes, [&](const StockClass& a, const StockClass& b) {
            return breakJustAbove(a, classes) == b.upper || b.upper - a.upper <= 1e-40 ||
                   justAbove(a.upper) == b.upper;
        });
    if (before == classes.end() || before + 2 == classes.end()) {
        return std::nullopt;
    }
    const StockClass own = before[1];
    before->upper = own.upper;
    classes.erase(before + 1);
    return own;
}

/// The `manual` recipe with the classes' breaks, closed at the left if all end just below one.
Recipe manualRecipeOf(const std::vector<StockClass>& classes,
                      const std::optional<StockClass>& ofCenter) {
    std::vector<double> uppers;
    std::vector<double> nexts;
    for (const StockClass& each : std::span(classes).first(classes.size() - 1)) {
        uppers.push_back(each.upper);
        const bool isCenter = ofCenter && each.upper == ofCenter->upper;
        if (const auto next = isCenter ? each.upper : breakJustAbove(each, classes)) {
            nexts.push_back(*next);
        }
    }
    const bool isClosedLeft = nexts.size() == uppers.size() && nexts != uppers;
    return {.method = methodNamed("manual"),
            .breaks = isClosedLeft ? nexts : uppers,
            .closed = isClosedLeft ? std::optional(Closed::Left) : std::nullopt};
}

std::vector<Override> typedLabelsOf(const std::vector<StockClass>& classes,
                                    const std::vector<double>& breaks) {
    std::vector<Override> labels;
    for (std::size_t i = 0; i < classes.size(); ++i) {
        if (isTyped(classes[i].label, breaks[std::min(i, breaks.size() - 1)])) {
            labels.push_back({.low = i > 0 ? std::optional(breaks[i - 1]) : std::nullopt,
                              .high = i < breaks.size() ? std::optional(breaks[i]) : std::nullopt,
                              .label = classes[i].label});
        }
    }
    return labels;
}

/// Finds a center that is a break or a class's middle: the one given, or else one in the middle of
/// the classes. A break that misses it by rounding noise is moved there.
double takeCenter(std::vector<double>& breaks, std::optional<double> given) {
    const double noise = 1e-9 * (breaks.back() - breaks.front());
    const auto isNear = [noise](double a, double b) { return std::abs(a - b) <= noise; };
    for (std::size_t i = 0; given && i < breaks.size(); ++i) {
        if (isNear(breaks[i], *given)) {
            return breaks[i] = *given;
        }
        if (i > 0 && isNear(std::midpoint(breaks[i - 1], breaks[i]), *given)) {
            return *given;
        }
    }
    const std::size_t middle = breaks.size() / 2;
    const double low = breaks[middle - (middle > 0 ? 1 : 0)];
    // A break of the data's own would give the one value on it a class and a color.
    if (breaks.size() % 2 == 1 &&
        (middle == 0 || isNear(std::midpoint(low, breaks[middle + 1]), breaks[middle]))) {
        return breaks[middle] = roundestBetween(breaks[middle] - noise, breaks[middle] + noise);
    }
    const double room = 1e-7 * (breaks[middle] - low);
    return roundestBetween(std::midpoint(low, breaks[middle]) - room,
                           std::midpoint(low, breaks[middle]) + room);
}

/// Has breaks from the data, or from a division, read as short numbers that still differ.
void shortenLabels(Recipe& recipe, std::vector<double> breaks) {
    constexpr int kDigits = 5;
    const bool isLong = std::ranges::any_of(
        breaks, [](double value) { return significantDigits(withoutNoise(value)) > kShortDigits; });
    for (double& value : breaks) {
        value = roundToDigits(value, kDigits);
    }
    if (isLong && std::ranges::adjacent_find(breaks) == breaks.end()) {
        recipe.numberFormat = fmt::format(".{}g", kDigits);
    }
}

}  // namespace

Style asOtherType(Style style) {
    const Json before = toJson(Options{style.options.recipe});
    const bool isDiverging = !style.options.recipe.center;
    Recipe recipe = style.options.recipe;
    // A method that came with the other type goes with it.
    const bool hasDefaultMethod = methodOf(recipe) == defaultMethod(!isDiverging) || !recipe.method;
    if (hasDefaultMethod) {
        recipe.method = defaultMethod(isDiverging);
    }
    // A ramp that suits the one type would mislead in the other.
    const Json kept = toJson(Options{without({Trait::ShapesRamp}, recipe)});
    Json aside = toJson(Options{onlyWith({Trait::ShapesRamp}, recipe)});
    Json joined = toJson(Options{style.setAside});
    joined.update(kept);
    recipe = optionsFromJson(joined).recipe;
    // Until it has a center, a diverging style stands in one.
    const auto center = isDiverging ? recipe.center : std::nullopt;
    recipe.center = isDiverging ? std::optional(center.value_or(0.0)) : std::nullopt;
    recipe = withoutUnusedOptions(recipe);
    recipe.center = center;

    const Json after = toJson(Options{recipe});
    if (hasDefaultMethod && !style.options.recipe.method) {
        recipe.method.reset();
    }
    for (const auto& option : before.items()) {
        if (!after.contains(option.key())) {
            aside[option.key()] = option.value();
        }
    }
    style.options.recipe = recipe;
    style.options.refit.locked.reset();
    return {.options = style.options,
            .coloring = nullptr,
            .overrides = style.overrides,
            .hasDataTitle = style.hasDataTitle,
            .setAside = optionsFromJson(aside).recipe};
}

Recipe suitedToPeriod(Recipe recipe) {
    if (!optionApplies("period", recipe)) {
        recipe.method.reset();
    }
    return hasCyclicPalette(recipe) ? recipe : without({Trait::ShapesRamp}, recipe);
}

Recipe withoutWordsOfValue(Recipe recipe, bool keepsNames) {
    if (!keepsNames) {
        recipe.title.reset();
        recipe.sideNames.reset();
    }
    recipe.prefix.reset();
    recipe.suffix.reset();
    recipe.numberFormat.reset();
    recipe.floor.reset();
    recipe.ceiling.reset();
    recipe.ticks.reset();
    return recipe;
}

Style styleOfClasses(StockClasses stock, bool isDiverging) {
    Style style{{}, nullptr};
    auto& classes = stock.classes;
    std::ranges::stable_sort(classes, {}, &StockClass::upper);
    classes.erase(std::unique(classes.begin(), classes.end(),
                              [](const auto& a, const auto& b) { return a.upper == b.upper; }),
                  classes.end());
    if (classes.size() < 2 || classes.size() > kMostClassesToKeep ||
        !std::isfinite(classes.front().upper)) {
        return style;
    }
    const auto ofCenter = isDiverging ? takeCentersClass(classes) : std::nullopt;
    Recipe recipe = manualRecipeOf(classes, ofCenter);
    std::vector<double> breaks = recipe.breaks.value_or(std::vector<double>());
    if (ofCenter) {
        recipe.center = ofCenter->upper;
    } else if (isDiverging) {
        const bool hasNegatives = stock.lowest.value_or(-1) < 0;
        recipe.center = takeCenter(breaks, stock.center || !hasNegatives ? stock.center : 0.0);
        recipe.breaks = breaks;
    }
    shortenLabels(recipe, breaks);
    std::vector<Color> colors(classes.size());
    std::ranges::transform(classes, colors.begin(), &StockClass::color);
    style.options.recipe =
        withClassColors(recipe, colors, ofCenter ? std::optional(ofCenter->color) : std::nullopt);
    style.overrides = typedLabelsOf(classes, breaks);
    // The classes' symbols need ranges to stay in while the values are read.
    const double width = std::max(1.0, breaks.back() - breaks.front());
    try {
        style =
            refitted(style, Distribution::of({breaks.front() - width, breaks.back() + width}), {});
        style.isEstimate = true;
    } catch (const std::exception&) {
        // The fit to the values will say what is wrong.
    }
    return style;
}

}  // namespace midtone
