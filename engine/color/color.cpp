#include "engine/color/color.h"

#include <fmt/format.h>

#include <charconv>
#include <optional>

#include "engine/base/errors.h"
#include "engine/base/text.h"

namespace midtone {
namespace {

// Words of the form "name#rrggbb", with a space on either side.
constexpr std::string_view kNamedColors =
#include "engine/color/color_names.inc"
    ;

std::optional<Color> fromHexDigits(std::string_view digits) {
    std::string full;
    const bool isShort = digits.size() == 3 || digits.size() == 4;
    for (const char digit : digits) {
        full.append(isShort ? 2 : 1, digit);
    }
    if (full.size() == 6) {
        full += "ff";
    }
    std::uint32_t bits = 0;
    const char* const end = full.data() + full.size();
    if (full.size() != 8 || std::from_chars(full.data(), end, bits, 16).ptr != end) {
        return std::nullopt;
    }
    const auto byte = [bits](int shift) { return static_cast<std::uint8_t>(bits >> shift); };
    return Color{byte(24), byte(16), byte(8), byte(0)};
}

std::optional<Color> fromName(std::string name) {
    std::erase(name, ' ');
    if (name == "transparent") {
        return kTransparent;
    }
    const std::string word = " " + name + "#";
    const auto found = kNamedColors.find(word);
    if (found == std::string_view::npos) {
        return std::nullopt;
    }
    return fromHexDigits(kNamedColors.substr(found + word.size(), 6));
}

}  // namespace

Color parseColor(std::string_view text) {
    const std::string lower = lowerCase(trimmed(text));
    const auto color = lower.starts_with('#') ? fromHexDigits(lower.substr(1)) : fromName(lower);
    if (!color) {
        throw BadOption(
            "\"{}\" is not a color. Use #rrggbb, #rrggbbaa or a name such as steelblue.", text);
    }
    return *color;
}

std::string hexText(Color color) {
    const auto opaque = fmt::format("#{:02x}{:02x}{:02x}", color.red, color.green, color.blue);
    return color.alpha == 255 ? opaque : fmt::format("{}{:02x}", opaque, color.alpha);
}

std::string opaqueHex(Color color) {
    return hexText({color.red, color.green, color.blue});
}

std::string rgbaText(Color color) {
    return fmt::format("rgba({},{},{},{:.4g})", color.red, color.green, color.blue,
                       color.alpha / 255.0);
}

}  // namespace midtone
