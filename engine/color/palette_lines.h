#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "engine/color/color_table.h"

// What the readers of palette files share. They throw BadData.
namespace midtone {

using Words = std::span<const std::string_view>;

/// A line that is neither blank nor a comment.
struct PaletteLine {
    std::size_t number;
    std::string_view text;

    /// Splits the line into words at blanks and at any of these further separators.
    [[nodiscard]] std::vector<std::string_view> words(std::string_view separators = {}) const;

    [[noreturn]] void refuse(const std::string& reason) const;

    /// Reads a word as a finite number.
    [[nodiscard]] double numberIn(std::string_view word) const;

    /// Reads a word as a number from 0 to `most`, and gives it as a share of `most`.
    [[nodiscard]] double shareIn(std::string_view word, double most) const;

    /// Reads a color: a name or hex, or else red, green, blue and any alpha, from 0 to `most`.
    [[nodiscard]] Color colorIn(Words channels, double most = 255) const;
};

struct PaletteText {
    explicit PaletteText(std::string_view text);

    /// Finds the text after "=" in a comment such as "# COLOR_MODEL = hsv", in lower case. It is
    /// empty for a comment that is just the key.
    [[nodiscard]] std::optional<std::string> setting(std::string_view lowerCaseKey) const;

    std::vector<PaletteLine> lines;
    std::vector<std::string_view> comments;
};

/// Makes a color from red, green and blue between 0 and 1.
[[nodiscard]] Color colorOfShares(double red, double green, double blue);

/// Sorts stops by their values, and keeps the two colors of an edge on their own sides.
void sortByPosition(std::vector<Stop>& stops);

/// An entry of one of QGIS's color maps.
struct LabeledStop {
    Stop stop;
    std::string label;
};

/// Makes a table of a QGIS color map, whose kind is "interpolated", "discrete" or "exact".
[[nodiscard]] ColorTable colorMapOf(const std::vector<LabeledStop>& entries, std::string_view kind);

/// Reads a number with either decimal mark.
[[nodiscard]] std::optional<double> numberInWord(std::string_view word);

}  // namespace midtone
