#pragma once

#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "engine/color/color.h"

namespace midtone {

enum class PaletteKind { Sequential, Diverging };

/// A built-in palette.
struct Palette {
    std::string_view name;
    PaletteKind kind;
    std::string_view credit;
    /// Its sets of colors, smallest first, as hex digits with a space between sets.
    std::string_view sets;

    /// Gives the largest set, which makes the palette's ramp.
    [[nodiscard]] std::vector<Color> colors() const;

    /// Gives the set that was designed for this many classes, if there is one.
    [[nodiscard]] std::optional<std::vector<Color>> setOf(std::size_t count) const;
};

[[nodiscard]] std::span<const Palette> builtInPalettes();

/// Finds a built-in palette by its name, in any letter case. Gives null if there is none.
[[nodiscard]] const Palette* findPalette(std::string_view name);

}  // namespace midtone
