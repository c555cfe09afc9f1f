#include "engine/color/palettes.h"

#include <array>
#include <string>

#include "engine/base/text.h"

namespace midtone {
namespace {

constexpr std::size_t kDigitsAColor = 6;

constexpr std::string_view kBrewer = "ColorBrewer: Cynthia Brewer, Mark Harrower and Penn State";
constexpr std::string_view kViridis = "Stéfan van der Walt, Nathaniel Smith and Eric Firing";
constexpr std::string_view kMagma = "Stéfan van der Walt and Nathaniel Smith";
constexpr std::string_view kCividis = "Jamie Nuñez, Christopher Anderton and Ryan Renslow";

constexpr auto kPalettes = std::to_array<Palette>({
#include "engine/color/palette_data.inc"
});

std::vector<Color> colorsIn(std::string_view digits) {
    std::vector<Color> colors;
    for (std::size_t i = 0; i < digits.size(); i += kDigitsAColor) {
        colors.push_back(parseColor(std::string("#").append(digits.substr(i, kDigitsAColor))));
    }
    return colors;
}

}  // namespace

std::vector<Color> Palette::colors() const {
    return colorsIn(split(sets, ' ').back());
}

std::optional<std::vector<Color>> Palette::setOf(std::size_t count) const {
    for (const auto set : split(sets, ' ')) {
        if (set.size() == count * kDigitsAColor) {
            return colorsIn(set);
        }
    }
    return std::nullopt;
}

std::span<const Palette> builtInPalettes() {
    return kPalettes;
}

const Palette* findPalette(std::string_view name) {
    for (const Palette& palette : kPalettes) {
        if (lowerCase(palette.name) == lowerCase(trimmed(name))) {
            return &palette;
        }
    }
    return nullptr;
}

}  // namespace midtone
