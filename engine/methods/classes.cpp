#include "engine/methods/classes.h"

#include <algorithm>
#include <utility>

#include "engine/base/errors.h"

namespace midtone {
namespace {

double share(std::size_t part, std::size_t whole) {
    return static_cast<double>(part) / static_cast<double>(whole);
}

bool hasNeutralClass(const FitInput& input) {
    return input.neutral || (input.center && input.holds(*input.center));
}

}  // namespace

Classes sequentialClasses(std::vector<double> breaks) {
    const std::size_t count = breaks.size() - 1;
    Classes classes{std::move(breaks), {}};
    for (std::size_t i = 0; i < count; ++i) {
        classes.positions.push_back(count == 1 ? 0.5 : share(i, count - 1));
    }
    return classes;
}

Classes divergingClasses(const std::vector<double>& below, const std::vector<double>& above,
                         const FitInput& input, const Recipe& recipe) {
    const bool isFull = recipe.sides == Sides::Full;
    const std::size_t longer = std::max(below.size(), above.size());
    Classes classes{{below.rbegin(), below.rend()}, {}};
    for (std::size_t i = below.size(); i > 0; --i) {
        classes.positions.push_back(0.5 - 0.5 * share(i, isFull ? below.size() : longer));
    }
    classes.breaks.push_back(input.startOf(Side::Below));
    if (hasNeutralClass(input) || longer == 0) {
        classes.breaks.push_back(input.startOf(Side::Above));
        classes.positions.push_back(0.5);
    }
    for (std::size_t i = 1; i <= above.size(); ++i) {
        classes.breaks.push_back(above[i - 1]);
        classes.positions.push_back(0.5 + 0.5 * share(i, isFull ? above.size() : longer));
    }
    return classes;
}

int classBudget(const FitInput& input, const Recipe& recipe) {
    const bool needsNeutralColor =
        input.center &&
        (hasNeutralClass(input) || !input.has(Side::Below) || !input.has(Side::Above));
    const int extras = (needsNeutralColor ? 1 : 0) + (recipe.under ? 1 : 0) + (recipe.over ? 1 : 0);
    const bool hasOwnNumber = recipe.cuts || (recipe.method && !recipe.method->takes("classes"));
    return std::min(hasOwnNumber ? kMaxClasses : classesOf(recipe), kMaxClasses - extras);
}

void checkRoomForBothSides(int budget, const FitInput& input) {
    if (input.center && budget < 2 && input.has(Side::Below) && input.has(Side::Above)) {
        throw BadData("One class cannot hold both sides of {}. Raise classes.", *input.center);
    }
}

bool isFarther(Side side, double value, double than) {
    return side == Side::Below ? value < than : value > than;
}

}  // namespace midtone
