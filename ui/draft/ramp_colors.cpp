#include "ui/draft/ramp_colors.h"

#include <algorithm>
#include <cmath>

#include "engine/recipe/recipe_colors.h"
#include "renderer/qgis/qt_values.h"

namespace midtone {
namespace {

// The number of samples is odd, so that the middle color is one of them.
constexpr int kMostStopsToEdit = 33;

std::vector<Stop> stopsOfGradient(const QgsGradientColorRamp& gradient) {
    std::vector<Stop> stops{{0, engineColor(gradient.color1())}};
    const auto add = [&](double position, const QColor& color) {
        // Saved ramps round their positions, and the middle must be exact.
        position = std::clamp(std::abs(position - 0.5) < 1e-3 ? 0.5 : position,
                              stops.back().position, 1.0);
        if (gradient.isDiscrete()) {
            stops.push_back({position, stops.back().color});
        }
        stops.push_back({position, engineColor(color)});
    };
    for (const QgsGradientStop& stop : gradient.stops()) {
        add(stop.offset, stop.color);
    }
    add(1, gradient.isDiscrete() ? qtColor(stops.back().color) : gradient.color2());
    stops.erase(std::unique(stops.begin(), stops.end()), stops.end());
    return stops;
}

std::vector<Stop> stopsOf(const QgsColorRamp& ramp) {
    if (const auto* const gradient = dynamic_cast<const QgsGradientColorRamp*>(&ramp)) {
        return stopsOfGradient(*gradient);
    }
    const int count = ramp.count() < 2 ? kMostStopsToEdit : ramp.count();
    std::vector<Color> colors(static_cast<std::size_t>(count));
    for (int i = 0; i < count; ++i) {
        colors[static_cast<std::size_t>(i)] = engineColor(ramp.color(i / (count - 1.0)));
    }
    return evenStops(colors);
}

}  // namespace

Recipe withoutRamp(Recipe recipe) {
    recipe.colors.reset();
    recipe.stops.reset();
    recipe.palette.reset();
    recipe.reverse.reset();
    recipe.bias.reset();
    return recipe;
}

Recipe withRamp(const Recipe& recipe, const QgsColorRamp& ramp) {
    return withStops(withoutRamp(recipe), stopsOf(ramp));
}

std::unique_ptr<QgsColorRamp> rampOfRecipe(const Recipe& recipe) {
    const Ramp ramp = rampOf(recipe);
    std::vector<Stop> stops = ramp.stops();
    if (stops.size() > kMostStopsToEdit) {
        stops = evenStops(std::vector<Color>(kMostStopsToEdit));
        for (Stop& stop : stops) {
            stop.color = ramp.at(stop.position);
        }
        if (ramp.hasEdgeAt(0.5)) {
            stops.insert(stops.begin() + kMostStopsToEdit / 2, {0.5, ramp.before(0.5)});
        }
    }
    QgsGradientStopsList inner;
    for (std::size_t i = 1; i + 1 < stops.size(); ++i) {
        inner.append({stops[i].position, qtColor(stops[i].color)});
    }
    return std::make_unique<QgsGradientColorRamp>(qtColor(ramp.at(0)), qtColor(ramp.at(1)), false,
                                                  inner);
}

}  // namespace midtone
