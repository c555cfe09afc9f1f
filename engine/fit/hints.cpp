#include "engine/fit/hints.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numeric>

#include "engine/methods/fit_input.h"
#include "engine/methods/method_table.h"
#include "engine/options/options.h"

namespace midtone {
namespace {

// With fewer, a full class is no fault of the method.
constexpr std::uint64_t kFewestValues = 30;
constexpr std::size_t kFewestDistinctValues = 5;
constexpr std::size_t kStepsThatLookAlike = 16;

/// The share of all the values that the most frequent one among these classes has.
double tieShare(const Scale& scale, const Distribution& values, std::size_t first,
                std::size_t end) {
    std::uint64_t total = 0;
    std::uint64_t most = 0;
    for (std::size_t i = 0; i < values.size(); ++i) {
        const std::uint64_t count = values.bins()[i].count;
        total += count;
        if (count > most) {
            const std::size_t index = scale.indexOf(values.at(i).value);
            most = first <= index && index < end ? count : most;
        }
    }
    return static_cast<double>(most) / static_cast<double>(total);
}

}  // namespace

Notes crowdingNotes(const Scale& scale, const Distribution& values) {
    const ScaleTable& table = scale.table();
    const Recipe& recipe = table.recipe;
    const auto& counts = table.counts;
    const std::uint64_t total =
        std::reduce(counts.begin(), counts.end(), table.countBelow + table.countAbove);
    // Whoever gives these has said how the values are to be shared out.
    const bool isMeant = table.asked || bandsNamedBy(recipe) || recipe.weight || recipe.cuts ||
                         recipe.period || recipe.neutral > 0.0 || classesOf(recipe) < 4;
    if (isMeant || total < kFewestValues || values.size() < kFewestDistinctValues) {
        return {};
    }
    const std::size_t width =
        std::min(table.isContinuous() ? kStepsThatLookAlike : 1, counts.size());
    std::size_t first = 0;
    std::uint64_t fullest = 0;
    for (std::size_t i = 0; i + width <= counts.size(); ++i) {
        const auto alike = std::span(counts).subspan(i, width);
        if (const std::uint64_t count = std::reduce(alike.begin(), alike.end()); count > fullest) {
            first = i;
            fullest = count;
        }
    }
    const double share = static_cast<double>(fullest) / static_cast<double>(total);
    // Most of the values must be in it even without those that no scale can part.
    if (share <= (counts.size() > 2 ? 0.5 : 0.75) ||
        2 * share <= 1 + tieShare(scale, values, first, first + width)) {
        return {};
    }
    return {{fmt::format("{} % of the values get {} color. The method auto spreads them out.",
                         std::floor(100 * share), table.isContinuous() ? "nearly the same" : "one"),
             {{"Use the Automatic Method", "method", "auto"}},
             Level::Taste}};
}

Notes fewClassesNotes(const Scale& scale, const Distribution& fitted) {
    Recipe recipe = scale.table().recipe;
    const int asked = classesOf(recipe);
    const auto made = static_cast<int>(scale.classCount());
    if (scale.table().asked || !methodOf(recipe).hasRoundBreaks || recipe.steps ||
        3 * made > 2 * asked - 1 || fitted.size() < 2) {
        return {};
    }
    const FitInput input = fitInputOf(fitted, recipe, false);
    // A finer step is at most two and a half times as fine.
    for (int classes = asked + 1; classes <= std::min(3 * asked, kMaxClasses); ++classes) {
        recipe.classes = classes;
        if (const auto more = std::ssize(methodOf(recipe).rule(input, recipe).positions);
            more > made + 1) {
            return {
                {fmt::format("Round steps make only {} of the {} classes. Asking for {} gives {}.",
                             made, asked, classes, more),
                 {{fmt::format("Ask for {} Classes", classes), "classes", std::to_string(classes)}},
                 Level::Taste}};
        }
    }
    return {};
}

}  // namespace midtone
