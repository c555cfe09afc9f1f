#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace midtone {

/// An sRGB color whose alpha is not premultiplied.
struct Color {
    std::uint8_t red = 0;
    std::uint8_t green = 0;
    std::uint8_t blue = 0;
    std::uint8_t alpha = 255;

    friend bool operator==(const Color&, const Color&) = default;
};

inline constexpr Color kTransparent{0, 0, 0, 0};

/// Reads #rgb, #rgba, #rrggbb, #rrggbbaa, "transparent" and R's color names, in any letter case.
/// Throws BadOption otherwise.
[[nodiscard]] Color parseColor(std::string_view text);

/// Writes a color as #rrggbb, or as #rrggbbaa if it is not opaque.
[[nodiscard]] std::string hexText(Color color);

/// Writes a color as #rrggbb, without its alpha.
[[nodiscard]] std::string opaqueHex(Color color);

/// Writes a color as CSS's rgba(…).
[[nodiscard]] std::string rgbaText(Color color);

}  // namespace midtone
