#include "renderer/gdal/maps/shapes.h"

#include <array>
#include <cmath>
#include <utility>

#include "renderer/gdal/gdal_errors.h"
#include "renderer/gdal/globe.h"
#include "renderer/gdal/maps/projection.h"
#include "renderer/gdal/polygon.h"

namespace midtone {
namespace {

class ShapeCollector : public OGRDefaultConstGeometryVisitor {
  public:
    using OGRDefaultConstGeometryVisitor::visit;

    void visit(const OGRPoint* point) override {
        if (point->IsEmpty() == FALSE && std::isfinite(point->getX() + point->getY())) {
            mDots.parts.push_back({{point->getX(), point->getY()}});
        }
    }
    void visit(const OGRLineString* line) override { add(*line, mLine); }
    void visit(const OGRLinearRing* ring) override { add(*ring, mPolygon); }

    void moveTo(std::vector<Shape>& shapes, std::size_t feature) {
        for (Shape* const shape : {&mPolygon, &mLine, &mDots}) {
            if (!shape->parts.empty()) {
                shapes.push_back({shape->kind, std::exchange(shape->parts, {}), feature});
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

class LineUnwrapper : public OGRDefaultGeometryVisitor {
  public:
    using OGRDefaultGeometryVisitor::visit;

    void visit(OGRLinearRing* /*ring*/) override {}
    void visit(OGRLineString* line) override {
        for (int i = 1; i < line->getNumPoints(); ++i) {
            // A step of a whole turn is meant, as in a graticule.
            if (const double step = line->getX(i) - line->getX(i - 1);
                std::abs(std::remainder(step, 360)) > 1e-6) {
                line->setPoint(i, line->getX(i) - 360 * std::round(step / 360), line->getY(i));
            }
        }
    }
};

/// Returns false for a geometry that is not on Earth.
bool prepareInDegrees(OGRGeometry& geometry) {
    OGREnvelope box;
    geometry.getEnvelope(&box);
    // A file may call meters degrees, which would take billions of points.
    if (!fitsOnEarth({{box.MinX, box.MinY}, {box.MaxX, box.MaxY}})) {
        return false;
    }
    LineUnwrapper unwrapper;
    geometry.accept(&unwrapper);
    geometry.segmentize(1);
    return true;
}

std::unique_ptr<OGRGeometry> geometryOfPart(const std::vector<Point>& points, Shape::Kind kind) {
    if (kind == Shape::Kind::Polygon) {
        return std::unique_ptr<OGRGeometry>(polygonOf(points).MakeValid());
    }
    auto line = std::make_unique<OGRLineString>();
    for (const auto [x, y] : points) {
        line->addPoint(x, y);
    }
    return points.size() > 1 ? std::move(line) : nullptr;
}

/// Collects what lies within the reach, or a whole turn to either side of it.
void collectWithin(const OGRGeometry& geometry, const Bounds& reach, ShapeCollector& collector) {
    for (const double turn : {-360, 0, 360}) {
        const double west = reach.low.x + turn;
        const double east = reach.high.x + turn;
        const OGRPolygon frame = polygonOf(std::to_array<Point>({{west, reach.low.y},
                                                                 {east, reach.low.y},
                                                                 {east, reach.high.y},
                                                                 {west, reach.high.y}}));
        if (const std::unique_ptr<OGRGeometry> piece(geometry.Intersection(&frame)); piece) {
            piece->segmentize(1);
            piece->accept(&collector);
        }
    }
}

}  // namespace

bool addShapes(std::vector<Shape>& shapes, std::unique_ptr<OGRGeometry> geometry,
               std::size_t feature, bool isInDegrees) {
    if (!geometry) {
        return false;
    }
    if (geometry->hasCurveGeometry() != FALSE) {
        geometry.reset(geometry->getLinearGeometry());
    }
    if (!geometry || (isInDegrees && !prepareInDegrees(*geometry))) {
        return false;
    }
    ShapeCollector collector;
    geometry->accept(&collector);
    const std::size_t before = shapes.size();
    collector.moveTo(shapes, feature);
    return shapes.size() > before;
}

bool liesWithin(const std::vector<Point>& part, const Bounds& reach) {
    Bounds own;
    own.add(part);
    // Longitudes may be counted from another meridian than the reach's, and a dot needs no cut.
    const double middle = reach.middle().x;
    const double turn =
        (part.size() > 1 ? longitudeNear(own.middle().x, middle) : middle) - own.middle().x;
    return reach.holds({{own.low.x + turn, own.low.y}, {own.high.x + turn, own.high.y}});
}

// Rings are filled by the even-odd rule, so a hole may be cut apart from the ring around it.
void cutToReach(Shape& shape, const Bounds& reach) {
    const FailureTrap quiet;
    for (auto& part : std::exchange(shape.parts, {})) {
        if (liesWithin(part, reach)) {
            shape.parts.push_back(std::move(part));
        } else if (const auto geometry = geometryOfPart(part, shape.kind)) {
            ShapeCollector collector;
            collectWithin(*geometry, reach, collector);
            std::vector<Shape> pieces;
            collector.moveTo(pieces, shape.feature);
            if (const auto own = std::ranges::find(pieces, shape.kind, &Shape::kind);
                own != pieces.end()) {
                std::ranges::move(own->parts, std::back_inserter(shape.parts));
            }
        }
    }
}

}  // namespace midtone
