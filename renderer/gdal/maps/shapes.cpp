#include "renderer/gdal/maps/shapes.h"

#include <cmath>
#include <utility>

#include "renderer/gdal/maps/projection.h"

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

}  // namespace

bool addShapes(std::vector<Shape>& shapes, std::unique_ptr<OGRGeometry> geometry,
               std::size_t feature, bool isInDegrees, const std::optional<OGREnvelope>& reach) {
    if (!geometry) {
        return false;
    }
    if (geometry->hasCurveGeometry() != FALSE) {
        geometry.reset(geometry->getLinearGeometry());
    }
    ShapeCollector collector;
    if (isInDegrees) {
        for (const auto& piece : piecesToProject(std::move(geometry), reach)) {
            piece->accept(&collector);
        }
    } else {
        geometry->accept(&collector);
    }
    const std::size_t before = shapes.size();
    collector.moveTo(shapes, feature);
    return shapes.size() > before;
}

}  // namespace midtone
