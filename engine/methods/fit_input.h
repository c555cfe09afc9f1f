#pragma once

#include <cstdint>
#include <limits>
#include <optional>
#include <vector>

#include "engine/distribution/distribution.h"
#include "engine/recipe/recipe.h"

namespace midtone {

/// What a width or a break that would overflow is held to.
inline constexpr double kLargest = std::numeric_limits<double>::max();

enum class Side { Below, Above, Both };

struct Interval {
    double low = 0;
    double high = 0;
};

/// The part of a distribution that a method fits: the values within the recipe's limits, with the
/// weights that it asks for.
struct FitInput {
    /// Distinct and increasing. Empty only where the recipe needs no data.
    std::vector<Counted> values;
    /// The recipe's limits, or else the values' own.
    double low = 0;
    double high = 0;
    std::optional<double> center;
    /// The neutral class that the recipe asks for.
    std::optional<Interval> neutral;
    std::uint64_t countBelow = 0;
    std::uint64_t countAbove = 0;

    /// Where a side begins: at the center, or at the end of the neutral class.
    [[nodiscard]] double startOf(Side side) const;

    /// Where it ends: at the limit, or where it begins if it has no room.
    [[nodiscard]] double endOf(Side side) const;

    [[nodiscard]] bool has(Side side) const { return endOf(side) != startOf(side); }

    /// How far a side reaches from the center, or the longer side for both.
    [[nodiscard]] double reach(Side side) const;

    [[nodiscard]] bool holds(double value) const;

    /// A number that was computed from others as large as `size`, without its rounding noise: the
    /// value of the sample, or else the short decimal, that it stands for.
    [[nodiscard]] double snapped(double computed, double size) const;

    /// The value at this distance from the center.
    [[nodiscard]] double valueAt(Side side, double deviation) const;
};

/// Throws BadData if nothing is left to fit.
[[nodiscard]] FitInput fitInputOf(const Distribution& distribution, const Recipe& recipe);

/// The distances from the center of the values that are not neutral, distinct and increasing.
[[nodiscard]] std::vector<Counted> deviations(const FitInput& input, Side side);

}  // namespace midtone
