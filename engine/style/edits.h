#pragma once

#include <optional>
#include <string>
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

/// Gives the recipe with a new center. A manual break at the old center moves with it.
[[nodiscard]] Recipe withCenterAt(Recipe recipe, double center);

}  // namespace midtone
