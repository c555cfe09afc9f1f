#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "engine/base/note.h"
#include "engine/scale/scale.h"

// The colors and labels that a user gives single classes.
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

/// Keeps the overrides with their classes when the user moves, adds or removes manual breaks. The
/// scale is that of the recipe `before`. A label that names a break stays behind when that moves.
[[nodiscard]] std::vector<Override> overridesAfter(const std::vector<Override>& overrides,
                                                   const Scale& scale, const Recipe& before,
                                                   const Recipe& after);

/// The option of the remedy that asks for withoutUnusedOverrides.
inline constexpr std::string_view kUnusedOverrides = "unused-overrides";

/// Says which typed labels and colors fit none of the scale's classes, if any.
[[nodiscard]] Notes notesOnOverrides(const Scale& scale, const std::vector<Override>& overrides);
[[nodiscard]] std::vector<Override> withoutUnusedOverrides(const Scale& scale,
                                                           std::vector<Override> overrides);

}  // namespace midtone
