#pragma once

#include <optional>
#include <vector>

#include "engine/scale/scale.h"

// Changes that a user makes by hand to a fitted scale.
namespace midtone {

/// Makes the recipe `manual`, with a classed scale's breaks, or round ones for a continuous scale.
[[nodiscard]] Recipe asManual(Recipe recipe, const Scale& scale);

/// Lists the inner breaks that can be moved one by one. A continuous scale has none, nor has one
/// with a period. The center and the ends of a neutral class are not among them.
[[nodiscard]] std::vector<double> movableBreaks(const Scale& scale);

/// Gives the `manual` recipe in which one of the scale's movable breaks has another value.
[[nodiscard]] Recipe withBreakMoved(const Recipe& recipe, const Scale& scale, double from,
                                    double to);

/// Gives the recipe in which a class ends at another value. That moves a break, the center, both
/// ends of a neutral class or the scale's high end. Throws BadOption unless the class keeps its
/// place among the others.
[[nodiscard]] Recipe withClassEndingAt(const Recipe& recipe, const Scale& scale, std::size_t index,
                                       double end);

/// Gives the `manual` recipe with one more class at the top.
[[nodiscard]] Recipe withClassAdded(const Recipe& recipe, const Scale& scale);

/// Gives the `manual` recipe in which a class is two. Throws BadOption if it has no room for that.
[[nodiscard]] Recipe withClassSplit(const Recipe& recipe, const Scale& scale, std::size_t index);

/// Finds the class that would take this one's values: the next, or else the one before. None takes
/// them across the center.
[[nodiscard]] std::optional<std::size_t> heirOfClass(const Scale& scale, std::size_t index);

/// Gives the `manual` recipe in which a class's values go to its heir. Throws BadOption if it has
/// none, or if a single class would be left.
[[nodiscard]] Recipe withClassDeleted(const Recipe& recipe, const Scale& scale, std::size_t index);

/// Gives the recipe with a new center. A manual break at the old center moves with it.
[[nodiscard]] Recipe withCenterAt(Recipe recipe, double center);

}  // namespace midtone
