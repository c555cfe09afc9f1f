#pragma once

#include <variant>
#include <vector>

#include "engine/methods/rules.h"

namespace midtone {

/// Makes a cutter that goes by the ends of a range alone.
using RangeCutter = Cutter (*)(Interval range, const Recipe&);
/// Makes a cutter for increasing values. There is at least one, and their weights are positive.
using ValueCutter = Cutter (*)(std::vector<Counted> values, const Recipe&);
using CutterMaker = std::variant<RangeCutter, ValueCutter>;

/// What a cutter gets of a side that is fitted alone.
enum class Alone {
    Values,
    /// For a rule that tells low from high, and so must run outward on both sides.
    Deviations
};

/// Cuts the data, each side of the center, or the pooled deviations from it, as the recipe asks.
/// Throws BadData if `classes` is too few for the two sides.
[[nodiscard]] Classes cutClasses(CutterMaker maker, const FitInput& input, const Recipe& recipe,
                                 Alone alone = Alone::Values);

}  // namespace midtone
