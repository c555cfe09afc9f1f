
#include <algorithm>
#include <cmath>

#include "engine/methods/rules.h"

namespace midtone {
namespace {

/// Where an end class stops: at the data's end, or if they don't reach it, after as much room as
/// its neighbor has.
double outerBreak(Side side, double last, double neighbor, const FitInput& input) {
    const double end = side == Side::Below ? input.low : input.high;
    if (isFarther(side, end, last)) {
        return end;
    }
    const double width =
        last != neighbor ? std::abs(last - neighbor) : std::max(1.0, std::abs(last));
    return std::clamp(side == Side::Below ? last - width : last + width, -kLargest, kLargest);
}

std::vector<double> sideBreaks(Side side, std::vector<double> inner, const FitInput& input) {
    const double start = input.startOf(side);
    const bool isAsked =
        std::ranges::any_of(inner, [&](double value) { return !isFarther(side, start, value); });
    std::erase_if(inner, [&](double value) { return !isFarther(side, value, start); });
    if (side == Side::Below) {
        std::ranges::reverse(inner);
    }
    if (isAsked || input.has(side)) {
        const double last = inner.empty() ? start : inner.back();
        const double neighbor = inner.size() > 1 ? inner[inner.size() - 2] : start;
        inner.push_back(outerBreak(side, last, neighbor, input));
    }
    return inner;
}

std::optional<Interval> classAbout(double center, const std::vector<double>& inner) {
    const auto next = std::ranges::lower_bound(inner, center);
    if (next == inner.begin() || next == inner.end()) {
        return std::nullopt;
    }
    const Interval around{*(next - 1), *next};
    const double lopsidedness = std::abs((center - around.low) - (around.high - center));
    return lopsidedness <= 1e-6 * (around.high - around.low) ? std::optional(around) : std::nullopt;
}

}  // namespace

Classes manualClasses(const FitInput& input, const Recipe& recipe) {
    std::vector<double> breaks = recipe.breaks.value();
    if (input.center) {
        FitInput around = input;
        around.neutral = input.neutral ? input.neutral : classAbout(*input.center, breaks);
        return divergingClasses(sideBreaks(Side::Below, breaks, around),
                                sideBreaks(Side::Above, breaks, around), around, recipe);
    }
    const std::size_t inward = breaks.size() > 1 ? 1 : 0;
    // Up from a floor that is the lowest value too, the first class has just that value.
    const bool isOfOneValue = recipe.floor == breaks.front() && input.low == breaks.front() &&
                              closedOf(recipe) == Closed::Right;
    const double low =
        isOfOneValue ? input.low : outerBreak(Side::Below, breaks.front(), breaks[inward], input);
    breaks.push_back(outerBreak(Side::Above, breaks.back(),
                                *(breaks.rbegin() + static_cast<std::ptrdiff_t>(inward)), input));
    breaks.insert(breaks.begin(), low);
    return sequentialClasses(breaks);
}

}  // namespace midtone
