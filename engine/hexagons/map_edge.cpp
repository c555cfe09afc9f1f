#include "engine/hexagons/map_edge.h"

#include <algorithm>
#include <cmath>

namespace midtone {

namespace {

std::vector<Point> partOnMap(const std::array<Point, 6>& corners, const Projection& toDegrees,
                             const Projection& toMap) {
    const double side = std::hypot(corners[1].x - corners[0].x, corners[1].y - corners[0].y);
    const auto isOnMap = [&](Point point) {
        Point back = point;
        return toDegrees(back) && toMap(back) &&
               std::hypot(back.x - point.x, back.y - point.y) < side / 100 + 1;
    };
    if (std::ranges::all_of(corners, isOnMap)) {
        return {corners.begin(), corners.end()};
    }
    const auto along = [&corners](double place) {
        const Point from = corners[static_cast<std::size_t>(place) % corners.size()];
        const Point to = corners[static_cast<std::size_t>(place + 1) % corners.size()];
        const double share = place - std::floor(place);
        return Point{std::lerp(from.x, to.x, share), std::lerp(from.y, to.y, share)};
    };
    // Sides bend near the edge, so they keep their inner points too.
    constexpr int kPointsASide = 8;
    std::vector<Point> part;
    for (int i = 0; i < kPointsASide * std::ssize(corners); ++i) {
        double inside = 1.0 * i / kPointsASide;
        double outside = (i + 1.0) / kPointsASide;
        if (isOnMap(along(inside))) {
            part.push_back(along(inside));
        } else {
            std::swap(inside, outside);
        }
        if (isOnMap(along(inside)) && !isOnMap(along(outside))) {
            for (int halving = 0; halving < 16; ++halving) {
                const double middle = (inside + outside) / 2;
                (isOnMap(along(middle)) ? inside : outside) = middle;
            }
            part.push_back(along(inside));
        }
    }
    return part;
}

/// Takes the jumps at 180° out of a ring. One that goes around a pole is closed along that.
void unwrap(std::vector<Point>& ring) {
    const auto nextTo = [](Point point, Point other) {
        return Point{point.x - 360 * std::round((point.x - other.x) / 360), point.y};
    };
    for (std::size_t i = 1; i < ring.size(); ++i) {
        ring[i] = nextTo(ring[i], ring[i - 1]);
    }
    const Point first = ring.front();
    if (const Point again = nextTo(first, ring.back()); again.x != first.x) {
        const double pole = std::copysign(90, first.y);
        ring.insert(ring.end(), {again, {again.x, pole}, {first.x, pole}});
    }
}

/// The part of a ring that lies east of a meridian, or with a `side` of −1 west of it.
std::vector<Point> partBeyond(const std::vector<Point>& ring, double meridian, double side) {
    std::vector<Point> part;
    for (std::size_t i = 0; i < ring.size(); ++i) {
        const Point from = ring[i];
        const Point to = ring[(i + 1) % ring.size()];
        if (side * (from.x - meridian) >= 0) {
            part.push_back(from);
        }
        if ((from.x - meridian) * (to.x - meridian) < 0) {
            part.push_back(
                {meridian, std::lerp(from.y, to.y, (meridian - from.x) / (to.x - from.x))});
        }
    }
    return part;
}

}  // namespace

std::vector<std::vector<Point>> ringsInDegrees(const std::array<Point, 6>& corners,
                                               const Projection& toDegrees,
                                               const Projection& toMap) {
    std::vector<Point> whole = partOnMap(corners, toDegrees, toMap);
    if (whole.size() < 3 || !std::ranges::all_of(whole, toDegrees)) {
        return {};
    }
    unwrap(whole);
    std::vector<std::vector<Point>> rings;
    for (const double turn : {-360, 0, 360}) {
        auto ring = partBeyond(partBeyond(whole, turn - 180, 1), turn + 180, -1);
        for (Point& point : ring) {
            point.x -= turn;
        }
        if (std::ranges::any_of(ring, [](Point point) { return std::abs(point.x) < 180 - 1e-6; })) {
            rings.push_back(std::move(ring));
        }
    }
    return rings;
}

}  // namespace midtone
