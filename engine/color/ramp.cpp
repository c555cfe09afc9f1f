#include "engine/color/ramp.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "engine/base/errors.h"
#include "engine/color/spline.h"

namespace midtone {

std::vector<Stop> evenStops(const std::vector<Color>& colors) {
    const double last = std::max(1.0, static_cast<double>(colors.size()) - 1);
    std::vector<Stop> stops;
    stops.reserve(colors.size());
    for (const Color color : colors) {
        stops.push_back({static_cast<double>(stops.size()) / last, color});
    }
    return stops;
}

Ramp::Ramp(std::vector<Stop> stops, ColorSpace space, Interpolation interpolation)
    : mStops(std::move(stops)), mSpace(space), mBends(mStops.size()) {
    if (mStops.empty()) {
        throw BadOption("A ramp needs at least one color.");
    }
    for (const Stop& stop : mStops) {
        mPoints.push_back(coordinatesOf(stop.color, space));
    }
    std::size_t first = 0;
    for (std::size_t end = 1; interpolation == Interpolation::Spline && end <= mStops.size();
         ++end) {
        if (end == mStops.size() || mStops[end].position == mStops[end - 1].position) {
            bend(std::exchange(first, end), end);
        }
    }
}

void Ramp::bend(std::size_t first, std::size_t end) {
    for (std::size_t axis = 0; axis < Coordinates().size(); ++axis) {
        std::vector<double> xs;
        std::vector<double> ys;
        for (std::size_t i = first; i < end; ++i) {
            xs.push_back(mStops[i].position);
            ys.push_back(mPoints[i][axis]);
        }
        const auto bends = splineBends(xs, ys);
        for (std::size_t i = first; i < end; ++i) {
            mBends[i][axis] = bends[i - first];
        }
    }
}

Color Ramp::at(double position) const {
    const auto next = std::ranges::partition_point(
        mStops, [&](const Stop& stop) { return stop.position <= position; });
    if (position <= 0 || next == mStops.begin()) {
        return mStops.front().color;
    }
    if (next == mStops.end()) {
        return mStops.back().color;
    }
    const auto i = static_cast<std::size_t>(next - mStops.begin());
    const double width = mStops[i].position - mStops[i - 1].position;
    const double along = (position - mStops[i - 1].position) / width;
    const auto sag = [width](double u) { return (u * u * u - u) * width * width / 6; };
    Coordinates mixed{};
    for (std::size_t axis = 0; axis < mixed.size(); ++axis) {
        mixed[axis] = std::lerp(mPoints[i - 1][axis], mPoints[i][axis], along) +
                      sag(1 - along) * mBends[i - 1][axis] + sag(along) * mBends[i][axis];
    }
    return colorAt(mixed, mSpace);
}

Color Ramp::before(double position) const {
    const auto found =
        std::ranges::find_if(mStops, [&](const Stop& stop) { return stop.position == position; });
    return found != mStops.end() ? found->color : at(position);
}

}  // namespace midtone
