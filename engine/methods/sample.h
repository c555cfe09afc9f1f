#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "engine/distribution.h"
#include "engine/recipe.h"

namespace midtone {

/// The part of a distribution that a method fits: the values within the recipe's limits.
struct Sample {
    /// Distinct and increasing. Empty only where the recipe gives both limits.
    std::vector<Counted> values;
    /// The recipe's limits, or else the values' own.
    double low = 0;
    double high = 0;
    std::optional<double> center;
    std::uint64_t countBelow = 0;
    std::uint64_t countAbove = 0;

    /// How far the scale reaches from its center; 0 on a side without data.
    [[nodiscard]] double reachBelow() const;
    [[nodiscard]] double reachAbove() const;

    [[nodiscard]] bool holdsCenter() const;
};

/// Throws BadData if nothing is left to fit.
[[nodiscard]] Sample sampleOf(const Distribution& distribution, const Recipe& recipe);

enum class Side { Below, Above, Both };

/// The non-zero distances from the center, distinct and increasing.
[[nodiscard]] std::vector<Counted> deviations(const Sample& sample, Side side);

/// The middle one of some increasing values, or the mean of the middle two.
[[nodiscard]] double medianOf(const std::vector<Counted>& values);

}  // namespace midtone
