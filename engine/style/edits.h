#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "engine/scale/scale.h"

// Changes that a user makes by hand to a fitted scale.
namespace midtone {

/// A color or label in place of a class's own. It holds while a class has these breaks, so a label
/// never ends up on other values.
struct Override {
    /// The class's two breaks. Each is absent at an end of the scale, which moves with the data.
    std::optional<double> low{};
    std::optional<double> high{};
    std::optional<Color> color{};
    std::optional<std::string> label{};

    friend bool operator==(const Override&, const Override&) = default;
};

/// Tells whether a label has this number in it, without its sign, and to within `slack` times its
/// last digit's unit.
[[nodiscard]] bool namesNumber(std::string_view label, double number, double slack);

/// Finds the override for one of the scale's classes, and adds it to the list if it is new.
[[nodiscard]] Override& overrideFor(std::vector<Override>& overrides, const Scale& scale,
                                    std::size_t index);

/// Gives the scale with the overrides' colors and labels. A continuous scale stays as it is.
[[nodiscard]] Scale withOverrides(const Scale& scale, const std::vector<Override>& overrides);

/// Makes the recipe `manual`, with a classed scale's breaks, or round ones for a continuous scale.
[[nodiscard]] Recipe asManual(Recipe recipe, const Scale& scale);

/// Lists the inner breaks that can be moved one by one. A continuous scale has none, and the
/// center and the ends of a neutral class are not among them.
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

/// Keeps the overrides with their classes when the user moves, adds or removes manual breaks. The
/// scale is that of the recipe `before`. A label that names a break goes when that moves.
[[nodiscard]] std::vector<Override> overridesAfter(std::vector<Override> overrides,
                                                   const Scale& scale, const Recipe& before,
                                                   const Recipe& after);

/// Gives the recipe with a new center. A manual break at the old center moves with it.
[[nodiscard]] Recipe withCenterAt(Recipe recipe, double center);

}  // namespace midtone
