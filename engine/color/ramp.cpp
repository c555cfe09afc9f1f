#include "engine/color/ramp.h"

#include <algorithm>
#include <cmath>

#include "engine/errors.h"

namespace midtone {

Ramp::Ramp(const std::vector<Color>& colors, ColorSpace space) : mSpace(space) {
    if (colors.empty()) {
        throw BadOption("A ramp needs at least one color.");
    }
    for (const Color color : colors) {
        mStops.push_back(coordinatesOf(color, space));
    }
}

Color Ramp::at(double position) const {
    const std::size_t last = mStops.size() - 1;
    const double place = std::clamp(position, 0.0, 1.0) * static_cast<double>(last);
    const auto before = static_cast<std::size_t>(place);
    Coordinates mixed{};
    for (std::size_t i = 0; i < mixed.size(); ++i) {
        mixed[i] = std::lerp(mStops[before][i], mStops[std::min(before + 1, last)][i],
                             place - static_cast<double>(before));
    }
    return colorAt(mixed, mSpace);
}

}  // namespace midtone
