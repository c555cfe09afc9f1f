#include "engine/recipe/recipe_colors.h"

#include <algorithm>
#include <cmath>
#include <filesystem>

#include "engine/base/errors.h"
#include "engine/base/file_names.h"
#include "engine/base/text_file.h"
#include "engine/color/palette_file.h"
#include "engine/color/palettes.h"
#include "engine/recipe/defaults.h"

namespace midtone {
namespace {

std::vector<Stop> stopsOf(const Recipe& recipe) {
    if (recipe.colors) {
        return evenStops(*recipe.colors);
    }
    if (!recipe.palette) {
        return defaultStops(recipe);
    }
    const std::string& name = *recipe.palette;
    const Palette* const palette = findPalette(name);
    if (palette == nullptr) {
        throw BadOption(
            "palette: \"{}\" is not a built-in palette, and no file is read here. "
            "`midtone palette --list` names the built-in ones.",
            name);
    }
    return palette->stops();
}

bool isReversed(const Recipe& recipe) {
    return recipe.reverse.value_or(false) != (recipe.palette && namesAReversal(*recipe.palette));
}

// A trace of the old position keeps an extreme bias from pressing stops into one.
double biased(double position, double bias) {
    return std::lerp(std::pow(position, bias), position, 1e-9);
}

/// Each side is biased outward from the middle, which therefore keeps its color.
void biasBothSides(std::vector<Stop>& stops, double bias, Color middle) {
    const auto next =
        std::ranges::find_if(stops, [](const Stop& stop) { return stop.position >= 0.5; });
    if (next != stops.end() && next->position != 0.5) {
        stops.insert(next, {0.5, middle});
    }
    for (Stop& stop : stops) {
        const double offset = 2 * stop.position - 1;
        stop.position = 0.5 + std::copysign(biased(std::abs(offset), bias), offset) / 2;
    }
}

}  // namespace

Recipe withStops(Recipe recipe, const std::vector<Stop>& stops) {
    std::vector<Color> colors;
    std::vector<double> positions;
    for (const auto& [position, color] : stops) {
        colors.push_back(color);
        positions.push_back(position);
    }
    recipe.palette.reset();
    recipe.colors = colors;
    recipe.stops = stops == evenStops(colors) ? std::nullopt : std::optional(positions);
    return recipe;
}

std::optional<std::filesystem::path> paletteFileOf(const Recipe& recipe) {
    if (!recipe.palette || findPalette(*recipe.palette) != nullptr) {
        return std::nullopt;
    }
    const std::string_view name = *recipe.palette;
    for (const std::size_t end : {name.size(), std::min(name.rfind('#'), name.size())}) {
        const std::filesystem::path path = pathOf(name.substr(0, end));
        if (std::error_code ignored; std::filesystem::exists(path, ignored)) {
            return path;
        }
    }
    return std::nullopt;
}

std::optional<ColorTable> readPaletteFile(const Recipe& recipe) {
    if (!recipe.palette || findPalette(*recipe.palette) != nullptr) {
        return std::nullopt;
    }
    const std::string_view name = *recipe.palette;
    if (const auto file = paletteFileOf(recipe)) {
        const std::string_view ramp = *file == pathOf(name) ? "" : name.substr(name.rfind('#') + 1);
        return parseTextFile(*file,
                             [ramp](std::string_view text) { return colorTableOf(text, ramp); });
    }
    throw BadOption(
        "palette: \"{}\" is neither a file nor a built-in palette. "
        "`midtone palette --list` names the built-in ones.",
        name);
}

Recipe withColorTable(Recipe recipe, const ColorTable& table) {
    if (const auto hinge = table.hinge; hinge && !table.isHingeSoft &&
                                        table.stops.front().position < *hinge &&
                                        *hinge < table.stops.back().position) {
        recipe = aboutHinge(recipe, *hinge);
    }
    // About a mean or a median, a table's entry for zero is still its middle.
    const auto center =
        recipe.center ? std::optional(typedCenter(recipe).value_or(0)) : std::nullopt;
    recipe = withStops(recipe, rampStops(table, center));
    // The programs that these files were made for mix in RGB.
    recipe.space = recipe.space.value_or(ColorSpace::Rgb);
    recipe.paletteValues.reset();
    return recipe;
}

Recipe withPaletteFileRead(const Recipe& recipe) {
    const auto table = readPaletteFile(recipe);
    return table ? withColorTable(recipe, *table) : recipe;
}

Ramp rampOf(const Recipe& recipe) {
    auto stops = stopsOf(recipe);
    for (std::size_t i = 0; recipe.stops && i < stops.size(); ++i) {
        stops[i].position = recipe.stops->at(i);
    }
    if (isReversed(recipe)) {
        std::ranges::reverse(stops);
        for (Stop& stop : stops) {
            stop.position = 1 - stop.position;
        }
    }
    const auto through = [&recipe](const std::vector<Stop>& chosen) {
        return Ramp(chosen, recipe.space.value_or(ColorSpace::Lab),
                    recipe.interpolate.value_or(Interpolation::Linear));
    };
    if (const double bias = recipe.bias.value_or(1); bias != 1 && recipe.center) {
        biasBothSides(stops, bias, through(stops).at(0.5));
    } else if (bias != 1) {
        for (Stop& stop : stops) {
            stop.position = biased(stop.position, bias);
        }
    }
    return through(stops);
}

std::vector<Color> evenColors(const Recipe& recipe, std::size_t count) {
    const Palette* const palette = recipe.palette ? findPalette(*recipe.palette) : nullptr;
    const bool takesOwnSet = palette != nullptr && !recipe.center && recipe.bias.value_or(1) == 1;
    if (auto set = takesOwnSet ? palette->setOf(count) : std::nullopt) {
        if (isReversed(recipe)) {
            std::reverse(set->begin(), set->end());
        }
        return *set;
    }
    const Ramp ramp = rampOf(recipe);
    std::vector<Color> colors;
    for (const Stop& stop : evenStops(std::vector<Color>(count))) {
        colors.push_back(ramp.at(stop.position));
    }
    return colors;
}

}  // namespace midtone
