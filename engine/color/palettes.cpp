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

constexpr std::string_view kCrameri = "Scientific colour maps: Fabio Crameri";
constexpr std::string_view kCmocean = "cmocean: Kristen Thyng and others";
constexpr std::string_view kTurbo = "Anton Mikhailov, Google";
constexpr std::string_view kMoreland = "Kenneth Moreland";
constexpr std::string_view kReversed = "_r";

constexpr auto kPalettes = std::to_array<Palette>({
#include "engine/color/palette_data.inc"
#include "engine/color/scientific_palettes.inc"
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

std::vector<Stop> Palette::stops() const {
    std::vector<Stop> even = evenStops(colors());
    // Each half then runs from its own end to the hinge.
    const std::size_t half = kind == PaletteKind::LandAndSea ? even.size() / 2 : 0;
    for (std::size_t i = 0; i < half; ++i) {
        even[i].position = 0.5 * static_cast<double>(i) / static_cast<double>(half - 1);
        even[half + i].position = 0.5 + even[i].position;
    }
    return even;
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
    std::string key = lowerCase(trimmed(name));
    key.resize(key.size() - (namesAReversal(key) ? kReversed.size() : 0));
    for (const Palette& palette : kPalettes) {
        if (lowerCase(palette.name) == key) {
            return &palette;
        }
    }
    return nullptr;
}

bool namesAReversal(std::string_view name) {
    return lowerCase(trimmed(name)).ends_with(kReversed);
}

}  // namespace midtone
