#include "ui/ramp_colors.h"

#include <algorithm>
#include <cmath>

#include "engine/recipe_colors.h"
#include "renderer/qgis/qt_values.h"

namespace midtone {
namespace {

// Both are odd, so that the middle color is one of them.
constexpr int kSamplesOfUnevenRamp = 65;
constexpr int kMostStopsToEdit = 17;

bool hasEvenStops(const QgsColorRamp& ramp) {
    const int count = ramp.count();
    const auto* const gradient = dynamic_cast<const QgsGradientColorRamp*>(&ramp);
    if (count < 2 || count > kMaxClasses + 1 || (gradient != nullptr && gradient->isDiscrete())) {
        return false;
    }
    for (int i = 0; i < count; ++i) {
        if (std::abs(ramp.value(i) - i / (count - 1.0)) > 0.005) {
            return false;
        }
    }
    return true;
}

}  // namespace

std::vector<Color> colorsOfRamp(const QgsColorRamp& ramp) {
    const bool isEven = hasEvenStops(ramp);
    const int count = isEven ? ramp.count() : kSamplesOfUnevenRamp;
    std::vector<Color> colors;
    colors.reserve(static_cast<std::size_t>(count));
    for (int i = 0; i < count; ++i) {
        colors.push_back(engineColor(ramp.color(isEven ? ramp.value(i) : i / (count - 1.0))));
    }
    return colors;
}

std::unique_ptr<QgsColorRamp> rampOfRecipe(const Recipe& recipe) {
    const Ramp ramp = rampOf(recipe);
    const bool isUneven = recipe.stops || recipe.bias;
    const int count = isUneven ? kMostStopsToEdit
                               : std::min(static_cast<int>(ramp.stops().size()), kMostStopsToEdit);
    QgsGradientStopsList stops;
    for (int i = 1; i < count - 1; ++i) {
        const double position = i / (count - 1.0);
        stops.append({position, qtColor(ramp.at(position))});
    }
    return std::make_unique<QgsGradientColorRamp>(qtColor(ramp.at(0)), qtColor(ramp.at(1)), false,
                                                  stops);
}

}  // namespace midtone
