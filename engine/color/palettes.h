#pragma once

#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "engine/base/enum_names.h"
#include "engine/color/color.h"
#include "engine/color/ramp.h"

namespace midtone {

/// What a palette is for. One for land and sea is two ramps, with a hard edge in the middle.
enum class PaletteKind { Sequential, Diverging, LandAndSea, Cyclic };
template <>
inline constexpr auto kEnumNames<PaletteKind> =
    std::to_array<std::string_view>({"sequential", "diverging", "land-sea", "cyclic"});

/// A built-in palette.
struct Palette {
    std::string_view name;
    PaletteKind kind;
    std::string_view credit;
    /// Its sets of colors, smallest first, as hex digits with a space between sets.
    std::string_view sets;

    /// Gives the largest set, which makes the palette's ramp.
    [[nodiscard]] std::vector<Color> colors() const;

    /// Places those colors on the ramp.
    [[nodiscard]] std::vector<Stop> stops() const;

    /// Gives the set that was designed for this many classes, if there is one.
    [[nodiscard]] std::optional<std::vector<Color>> setOf(std::size_t count) const;
};

[[nodiscard]] std::span<const Palette> builtInPalettes();

/// Finds a built-in palette by its name, in any letter case and with or without "_r". Gives null if
/// there is none.
[[nodiscard]] const Palette* findPalette(std::string_view name);

/// Tells whether a palette's name ends in "_r", which reverses it.
[[nodiscard]] bool namesAReversal(std::string_view name);

}  // namespace midtone
