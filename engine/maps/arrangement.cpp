#include "engine/maps/arrangement.h"

#include <numbers>
#include <tuple>

namespace midtone {
namespace {

/// The more shapes share the map, the finer they are drawn.
void chooseSizes(MapPicture& map) {
    const Box& main = map.panels.front().box;
    const double side = std::max(main.width, main.height);
    const double pixel = side / kUsualMapSide;
    const double room = side / std::sqrt(static_cast<double>(map.shapes.size()));
    std::vector<double> sides;
    for (const Shape& shape : map.shapes) {
        const Bounds bounds = shape.bounds();
        sides.push_back(
            shape.kind == Shape::Kind::Polygon ? std::min(bounds.width(), bounds.height()) : room);
    }
    const auto middle = sides.begin() + std::ssize(sides) / 2;
    std::ranges::nth_element(sides, middle);
    map.outlineWidth = std::clamp(*middle / 40, 0.2 * pixel, 0.9 * pixel);
    map.lineWidth = std::clamp(room / 25, 1.2 * pixel, 3 * pixel);
    map.dotRadius = std::clamp(room / 4, 1.2 * pixel, 7 * pixel);
}

/// Of the largest ring, since it is that which could hide another polygon.
double outerAreaOf(const Shape& polygon) {
    double largest = 0;
    for (const auto& ring : polygon.parts) {
        double twice = 0;
        for (std::size_t i = 1; i < ring.size(); ++i) {
            twice += (ring[i].x - ring[i - 1].x) * (ring[i].y + ring[i - 1].y);
        }
        largest = std::max(largest, std::abs(twice) / 2);
    }
    // Equal ones keep their order, whatever the rounding.
    return std::round(largest * 16);
}

}  // namespace

Notes arrangeShapes(MapPicture& map, std::span<const double> values, std::optional<double> center) {
    chooseSizes(map);
    const auto dots =
        static_cast<double>(std::ranges::count(map.shapes, Shape::Kind::Dots, &Shape::kind));
    // Only the strongest would be seen, and the map would look stronger than its values are.
    const bool isCrowded = dots * std::numbers::pi * map.dotRadius * map.dotRadius >
                           std::max(1.0, 0.5 * map.longerSide() * map.longerSide());
    std::vector<std::tuple<Shape::Kind, double, std::size_t>> order;
    for (const Shape& shape : map.shapes) {
        const double value = values[shape.feature];
        double rank = -HUGE_VAL;
        if (shape.kind == Shape::Kind::Polygon) {
            rank = -outerAreaOf(shape);
        } else if (isCrowded) {
            rank = std::fmod(static_cast<double>(shape.feature) * std::numbers::phi, 1);
        } else if (shape.kind == Shape::Kind::Dots && !std::isnan(value)) {
            rank = center ? std::abs(value - *center) : value;
        }
        order.emplace_back(shape.kind, rank, order.size());
    }
    std::ranges::sort(order);
    std::vector<Shape> sorted;
    sorted.reserve(order.size());
    for (const auto& [kind, rank, place] : order) {
        sorted.push_back(std::move(map.shapes[place]));
    }
    map.shapes = std::move(sorted);
    if (!isCrowded) {
        return {};
    }
    return {{"Most points lie under others, so the map shows a sample. hexbin would sum them up.",
             {},
             Level::Taste}};
}

void thinShapes(MapPicture& map) {
    constexpr double kLeastPixelsApart = 0.3;
    const auto areClose = [](Point a, Point b) {
        return std::hypot(a.x - b.x, a.y - b.y) < kLeastPixelsApart;
    };
    for (auto* const shapes : {&map.shapes, &map.overlays}) {
        for (Shape& shape : *shapes) {
            for (auto& part : shape.parts) {
                if (part.size() > 2) {
                    part.erase(std::unique(part.begin(), part.end() - 1, areClose), part.end() - 1);
                }
            }
        }
    }
}

}  // namespace midtone
