#pragma once

#include <span>
#include <string_view>
#include <variant>
#include <vector>

#include "engine/coloring/coloring.h"
#include "engine/distribution/variables.h"
#include "engine/legend/layout.h"
#include "engine/values/cell_format.h"

namespace midtone {

/// The color of each index of the only input.
struct ByIndex {
    std::array<Color, 256> colors;
};

/// The color of each pair of indexes: those of two inputs, or one input's and its level of light.
/// A cell is missing if either is.
struct ByPair {
    [[nodiscard]] static constexpr std::size_t placeOf(std::uint8_t first, std::uint8_t second) {
        return std::size_t{first} << 8U | second;
    }

    std::vector<Color> colors = std::vector<Color>(std::size_t{1} << 16U);
};

/// How much red, green and blue each index of three inputs gives. A cell is missing if all are.
struct ByChannel {
    std::array<std::array<std::uint8_t, 256>, 3> levels{};
};

using ColorLookup = std::variant<ByIndex, ByPair, ByChannel>;

/// Describes one way to make a color of a place's indexes. Each is a row of the table in
/// combination_table.cpp, and the rest of Midtone goes by its members.
struct Combination {
    /// The option that asks for it, or nothing for the plain palette.
    std::string_view name;
    bool (*isAskedFor)(const Recipe&);
    /// Takes a recipe that recipeToFit has given. Throws BadOption or BadData.
    Coloring (*fit)(const Variables&, const Recipe&, const Separators&);
    /// Takes the format of each input.
    ColorLookup (*colors)(const Coloring&, std::span<const CellFormat>);
    std::vector<LegendRow> (*legendRows)(const Coloring&);
    /// Whether the pixels are indexes of one palette, and so fit in one band.
    bool isPaletted = false;
    /// Whether a cell's light is one of its indexes, which takes slopes and neighbors.
    bool isLit = false;
};

[[nodiscard]] std::span<const Combination> allCombinations();
[[nodiscard]] const Combination& combinationOf(const Recipe& recipe);

/// Fits a map of any combination, as `fit` does one scale. Throws BadOption or BadData.
[[nodiscard]] Coloring fitColoring(const Variables& values, const Recipe& given,
                                   const Separators& separators = {});

[[nodiscard]] Legend legendOf(const Coloring& coloring, const LegendOptions& options = {});

}  // namespace midtone
