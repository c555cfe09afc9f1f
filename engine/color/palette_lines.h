#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "engine/color/ramp.h"

// What the readers of palette files share. They throw BadData.
namespace midtone {

using Words = std::span<const std::string_view>;

/// A line that is neither blank nor a comment.
struct PaletteLine {
    std::size_t number;
    std::string_view text;

    /// Split at blanks and at the further separators.
    [[nodiscard]] std::vector<std::string_view> words(std::string_view separators = {}) const;

    [[noreturn]] void refuse(const std::string& reason) const;

    /// A finite number.
    [[nodiscard]] double numberIn(std::string_view word) const;

    /// A number from 0 to `most`, as a share of that.
    [[nodiscard]] double shareIn(std::string_view word, double most) const;

    /// One word: a name or hex. Three or four: red, green, blue and alpha, from 0 to `most`.
    [[nodiscard]] Color colorIn(Words channels, double most = 255) const;
};

struct PaletteText {
    explicit PaletteText(std::string_view text);

    /// The text after "=" in a comment such as "# COLOR_MODEL = hsv", in lower case; empty for a
    /// comment that is just the key.
    [[nodiscard]] std::optional<std::string> setting(std::string_view lowerCaseKey) const;

    std::vector<PaletteLine> lines;
    std::vector<std::string_view> comments;
};

/// From red, green and blue between 0 and 1.
[[nodiscard]] Color colorOfShares(double red, double green, double blue);

/// Takes stops whose positions are still a file's increasing values, and stretches them from 0 to
/// 1. A hinge between the ends goes to 0.5.
[[nodiscard]] std::vector<Stop> stretched(std::vector<Stop> stops, std::optional<double> hinge);

}  // namespace midtone
