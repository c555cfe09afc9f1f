#pragma once

#include <cstdint>
#include <limits>
#include <optional>
#include <span>
#include <vector>

#include "engine/base/interval.h"
#include "engine/distribution/distribution.h"
#include "engine/recipe/recipe.h"

namespace midtone {

/// The number to which a width or a break that would overflow is clamped.
inline constexpr double kLargest = std::numeric_limits<double>::max();

enum class Side { Below, Above, Both };

/// The part of a distribution that a method fits: the values within the recipe's limits, with the
/// weights that it asks for.
struct FitInput {
    /// The values, distinct and increasing. Empty only where the recipe needs no data.
    std::vector<Counted> values;
    /// The recipe's limits, or else the values' own.
    double low = 0;
    double high = 0;
    std::optional<double> center;
    /// The neutral class that the recipe asks for.
    std::optional<Interval> neutral;
    std::uint64_t countBelow = 0;
    std::uint64_t countAbove = 0;

    /// Gives the value where a side begins: the center, or the end of the neutral class.
    [[nodiscard]] double startOf(Side side) const;

    /// Gives the value where a side ends: the limit, or the side's start if it has no room.
    [[nodiscard]] double endOf(Side side) const;

    [[nodiscard]] bool has(Side side) const { return endOf(side) != startOf(side); }

    /// Gives how far a side reaches from the center. For both sides, that is the longer reach.
    [[nodiscard]] double reach(Side side) const;

    [[nodiscard]] bool holds(double value) const;

    /// Removes the rounding noise from a number that was computed from others as large as `size`.
    /// Gives the value of the input, or else the short decimal, that the number stands for.
    [[nodiscard]] double snapped(double computed, double size) const;

    /// Gives the value at this distance from the center, on this side.
    [[nodiscard]] double valueAt(Side side, double deviation) const;
};

/// Sets the input's limits, and counts the values beyond them in place of keeping them.
void keepWithin(FitInput& input, double low, double high);

/// Applies the recipe's limits, weights and center. Throws BadData if nothing is left to fit.
/// A method that does not need values can do with both limits alone.
[[nodiscard]] FitInput fitInputOf(const Distribution& distribution, const Recipe& recipe,
                                  bool needsValues);

/// Lists the distances from the center of the values that are not neutral, distinct and increasing.
[[nodiscard]] std::vector<Counted> deviations(const FitInput& input, Side side);

/// Gives the weighted mean of some of the input's values, without its rounding noise. There must be
/// one, and their weights must be positive.
[[nodiscard]] double meanOf(std::span<const Counted> values, const FitInput& input);

}  // namespace midtone
