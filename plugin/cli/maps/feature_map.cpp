#include "plugin/cli/maps/feature_map.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <span>
#include <utility>

#include "engine/base/errors.h"
#include "engine/hexagons/null_island.h"
#include "plugin/cli/maps/projection.h"

namespace midtone {
namespace {

// Closer neighbors add nothing to the picture.
constexpr double kLeastPixelsApart = 0.3;

class ShapeCollector : public OGRDefaultConstGeometryVisitor {
  public:
    using OGRDefaultConstGeometryVisitor::visit;

    void visit(const OGRPoint* point) override {
        if (point->IsEmpty() == FALSE && std::isfinite(point->getX() + point->getY())) {
            mDots.parts.resize(1);
            mDots.parts[0].push_back({point->getX(), point->getY()});
        }
    }
    void visit(const OGRLineString* line) override { add(*line, mLine); }
    void visit(const OGRLinearRing* ring) override { add(*ring, mPolygon); }

    void moveTo(std::vector<Shape>& shapes, double value) {
        for (Shape* const shape : {&mPolygon, &mLine, &mDots}) {
            if (!shape->parts.empty()) {
                shapes.push_back({shape->kind, std::exchange(shape->parts, {}), value});
            }
        }
    }

  private:
    static void add(const OGRSimpleCurve& curve, Shape& shape) {
        std::vector<Point> part;
        for (int i = 0; i < curve.getNumPoints(); ++i) {
            if (std::isfinite(curve.getX(i) + curve.getY(i))) {
                part.push_back({curve.getX(i), curve.getY(i)});
            }
        }
        if (!part.empty()) {
            shape.parts.push_back(std::move(part));
        }
    }

    Shape mPolygon{Shape::Kind::Polygon};
    Shape mLine{Shape::Kind::Line};
    Shape mDots{Shape::Kind::Dots};
};

OGREnvelope envelopeOf(std::span<const Shape> shapes) {
    OGREnvelope box;
    for (const Shape& shape : shapes) {
        for (const auto& part : shape.parts) {
            for (const auto [x, y] : part) {
                box.Merge(x, y);
            }
        }
    }
    return box;
}

void scaleToPixels(MapPicture& map, int longerSide) {
    OGREnvelope box = envelopeOf(map.shapes);
    if (box.MinX == box.MaxX && box.MinY == box.MaxY) {
        const double room = 1 + std::max(std::abs(box.MinX), std::abs(box.MinY));
        box.Merge(box.MinX - room, box.MinY - room);
        box.Merge(box.MaxX + room, box.MaxY + room);
    }
    const double side = std::max(box.MaxX - box.MinX, box.MaxY - box.MinY);
    const double factor = side > 0 && std::isfinite(side) ? longerSide / side : 0;
    const auto pixels = [&](double length) { return factor > 0 ? length * factor : 0; };
    map.size = {std::max(1, static_cast<int>(std::lround(pixels(box.MaxX - box.MinX)))),
                std::max(1, static_cast<int>(std::lround(pixels(box.MaxY - box.MinY))))};
    const auto areClose = [](Point a, Point b) {
        return std::hypot(a.x - b.x, a.y - b.y) < kLeastPixelsApart;
    };
    for (Shape& shape : map.shapes) {
        for (auto& part : shape.parts) {
            for (Point& point : part) {
                point = {pixels(point.x - box.MinX), pixels(box.MaxY - point.y)};
            }
            if (shape.kind != Shape::Kind::Dots && part.size() > 2) {
                part.erase(std::unique(part.begin(), part.end() - 1, areClose), part.end() - 1);
            }
        }
    }
}

template <typename Pointer>
Pointer withoutCurves(Pointer geometry) {
    if (geometry->hasCurveGeometry() != FALSE) {
        geometry.reset(geometry->getLinearGeometry());
    }
    return geometry;
}

Notes dropNullIsland(std::vector<Shape>& shapes) {
    NullIsland island;
    for (const Shape& shape : shapes) {
        if (shape.kind == Shape::Kind::Dots) {
            island.holds(shape.parts[0][0]);
        }
    }
    if (!island.isFar()) {
        return {};
    }
    std::erase_if(shapes, [](const Shape& shape) {
        return shape.kind == Shape::Kind::Dots && shape.parts[0] == std::vector{Point{0, 0}};
    });
    return {island.note()};
}

/// The more shapes share the map, the finer they are drawn.
void chooseSizes(MapPicture& map, int longerSide) {
    const double pixel = longerSide / 1200.0;
    const double room = longerSide / std::sqrt(static_cast<double>(map.shapes.size()));
    std::vector<double> sides;
    for (const Shape& shape : map.shapes) {
        const OGREnvelope box = envelopeOf({&shape, 1});
        sides.push_back(shape.kind == Shape::Kind::Polygon
                            ? std::min(box.MaxX - box.MinX, box.MaxY - box.MinY)
                            : room);
    }
    const auto middle = sides.begin() + std::ssize(sides) / 2;
    std::ranges::nth_element(sides, middle);
    map.outlineWidth = std::clamp(*middle / 40, 0.2 * pixel, 0.9 * pixel);
    map.lineWidth = std::clamp(room / 25, 1.2 * pixel, 3 * pixel);
    map.dotRadius = std::clamp(room / 4, 1.2 * pixel, 7 * pixel);
}

}  // namespace

FeatureMap mapOfFeatures(OgrTable& table, TableValues values, const OGRSpatialReference* crs,
                         int longerSide, std::optional<double> center, bool keepsAllPoints) {
    const bool isInDegrees = table.crs() != nullptr && table.crs()->IsGeographic() != 0;
    const auto reach = crs != nullptr ? std::optional(reachOf(*crs)) : std::nullopt;
    FeatureMap map;
    std::vector<Shape>& shapes = map.picture.shapes;
    std::size_t unplaced = 0;
    ShapeCollector collector;
    for (table.rewind(); table.next();) {
        if (values.isTotal()) {
            continue;
        }
        const double value = values.take();
        const std::size_t before = shapes.size();
        if (auto geometry = table.takeGeometry()) {
            geometry = withoutCurves(std::move(geometry));

            if (isInDegrees) {
                for (const auto& piece : piecesToProject(std::move(geometry), reach)) {
                    piece->accept(&collector);
                }
            } else {
                geometry->accept(&collector);
            }
            collector.moveTo(shapes, value);
        }
        unplaced += shapes.size() == before ? 1 : 0;
    }
    map.notes = values.notes();
    append(map.notes, keepsAllPoints ? Notes() : dropNullIsland(shapes));
    const std::size_t read = shapes.size();
    projectShapes(shapes, table.crs(), crs);
    unplaced += read - shapes.size();
    if (shapes.empty()) {
        throw BadData(
            "No feature has a place on the map. For a table, name its coordinate columns with x "
            "and y. Otherwise check the layer's CRS.");
    }
    if (unplaced > 0) {
        map.notes.push_back({fmt::format("Features without a place on the map: {}.", unplaced)});
    }
    map.hasMissingValues =
        std::ranges::any_of(shapes, [](const Shape& shape) { return std::isnan(shape.value); });
    std::ranges::stable_sort(shapes, {}, [&](const Shape& shape) {
        const double strength = center ? std::abs(shape.value - *center) : shape.value;
        return std::pair(shape.kind, shape.kind == Shape::Kind::Dots && !std::isnan(strength)
                                         ? strength
                                         : -HUGE_VAL);
    });
    scaleToPixels(map.picture, longerSide);
    chooseSizes(map.picture, longerSide);
    return map;
}

}  // namespace midtone
