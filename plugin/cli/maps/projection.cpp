#include "plugin/cli/maps/projection.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <memory>

#include "renderer/gdal/gdal_errors.h"
#include "renderer/gdal/globe.h"

namespace midtone {
namespace {

constexpr const char* kSphere = " +R=6371007";

using Direction = std::array<double, 3>;

Direction directionOf(Point place) {
    const double longitude = place.x * kDegree;
    const double latitude = place.y * kDegree;
    return {std::cos(latitude) * std::cos(longitude), std::cos(latitude) * std::sin(longitude),
            std::sin(latitude)};
}

std::string projectionFor(const std::vector<Shape>& shapes) {
    Direction sum{};
    for (const Shape& shape : shapes) {
        std::ranges::transform(sum, directionOf(shape.parts.front().front()), sum.begin(),
                               std::plus());
    }
    const Point middle{std::atan2(sum[1], sum[0]) / kDegree,
                       std::atan2(sum[2], std::hypot(sum[0], sum[1])) / kDegree};
    const Direction toMiddle = directionOf(middle);
    std::size_t far = 0;
    double lowestCosine = 1;
    double east = -HUGE_VAL;
    for (const Shape& shape : shapes) {
        double cosine = 1;
        for (const auto& part : shape.parts) {
            for (const Point place : part) {
                const auto [x, y, z] = directionOf(place);
                cosine = std::min(cosine, x * toMiddle[0] + y * toMiddle[1] + z * toMiddle[2]);
                east = std::max(east, place.x);
            }
        }
        far += cosine < std::cos(60 * kDegree) ? 1 : 0;
        lowestCosine = std::min(lowestCosine, cosine);
    }
    // A region may have a few remote islands, but none near the point opposite its middle.
    if (20 * far <= shapes.size() && lowestCosine > std::cos(130 * kDegree)) {
        return fmt::format("+proj=laea +lon_0={:.4f} +lat_0={:.4f}", middle.x, middle.y);
    }
    // Some files count longitudes from 0 to 360.
    return east > 200 ? "+proj=eqearth +over +lon_0=180" : "+proj=eqearth +over";
}

OGRSpatialReference onTheSphere(const std::string& projection) {
    OGRSpatialReference crs;
    crs.importFromProj4((projection + kSphere).c_str());
    crs.SetAxisMappingStrategy(OAMS_TRADITIONAL_GIS_ORDER);
    return crs;
}

void transformShapes(std::vector<Shape>& shapes, const OGRSpatialReference& from,
                     const OGRSpatialReference& to) {
    const FailureTrap trap;
    const std::unique_ptr<OGRCoordinateTransformation> way(
        OGRCreateCoordinateTransformation(&from, &to));
    trap.check(way != nullptr, "Cannot project the features");
    const auto fails = [&](Point& point) {
        return way->Transform(1, &point.x, &point.y) == FALSE || !std::isfinite(point.x + point.y);
    };
    for (Shape& shape : shapes) {
        for (auto& part : shape.parts) {
            std::vector<Point> placed;
            for (Point point : part) {
                if (!fails(point)) {
                    placed.push_back(point);
                }
            }
            part = std::move(placed);
        }
        std::erase_if(shape.parts, [](const auto& part) { return part.empty(); });
    }
    std::erase_if(shapes, [](const Shape& shape) { return shape.parts.empty(); });
}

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

std::unique_ptr<OGRGeometry> partWithin(const OGRGeometry& geometry, const OGREnvelope& box) {
    auto ring = std::make_unique<OGRLinearRing>();
    for (const auto& [x, y] : {Point{box.MinX, box.MinY}, Point{box.MaxX, box.MinY},
                               Point{box.MaxX, box.MaxY}, Point{box.MinX, box.MaxY}}) {
        ring->addPoint(x, y);
    }
    ring->closeRings();
    OGRPolygon frame;
    frame.addRingDirectly(ring.release());
    const FailureTrap quiet;
    const std::unique_ptr<OGRGeometry> valid(geometry.MakeValid());
    return std::unique_ptr<OGRGeometry>(valid ? valid->Intersection(&frame) : nullptr);
}

}  // namespace

OGREnvelope reachOf(const OGRSpatialReference& crs) {
    constexpr double kBeyondItsUse = 60;
    constexpr double kHalfTurn = 180 - 1e-7;
    double south = -90;
    double north = 90;
    double ignored = 0;
    if (!crs.GetAreaOfUse(&ignored, &south, &ignored, &north, nullptr) || south < -90) {
        south = -90;
        north = 90;
    }
    const double middle = crs.GetNormProjParm(SRS_PP_CENTRAL_MERIDIAN,
                                              crs.GetNormProjParm(SRS_PP_LONGITUDE_OF_CENTER));
    OGREnvelope reach;
    // A CRS that is not made for a pole may have no place for it.
    reach.Merge(middle - kHalfTurn, std::max(south - kBeyondItsUse, std::min(south, -85.0)));
    reach.Merge(middle + kHalfTurn, std::min(north + kBeyondItsUse, std::max(north, 85.0)));
    return reach;
}

std::vector<std::unique_ptr<OGRGeometry>> piecesToProject(std::unique_ptr<OGRGeometry> geometry,
                                                          const std::optional<OGREnvelope>& ofMap) {
    std::vector<std::unique_ptr<OGRGeometry>> pieces;
    OGREnvelope box;
    geometry->getEnvelope(&box);
    // A file may call meters degrees, which would take billions of points.
    if (!(box.MinX > -720 && box.MaxX < 720 && box.MinY > -91 && box.MaxY < 91)) {
        return pieces;
    }
    LineUnwrapper unwrapper;
    geometry->accept(&unwrapper);
    geometry->getEnvelope(&box);
    if (!ofMap || ofMap->Contains(box) != FALSE) {
        pieces.push_back(std::move(geometry));
    } else {
        for (const double turn : {-360, 0, 360}) {
            OGREnvelope reach = *ofMap;
            reach.MinX += turn;
            reach.MaxX += turn;
            if (auto part =
                    reach.Intersects(box) != FALSE ? partWithin(*geometry, reach) : nullptr) {
                pieces.push_back(std::move(part));
            }
        }
    }
    for (const auto& piece : pieces) {
        piece->segmentize(1);
    }
    return pieces;
}

void projectShapes(std::vector<Shape>& shapes, const OGRSpatialReference* own,
                   const OGRSpatialReference* ofMap) {
    if (ofMap != nullptr && own == nullptr) {
        throw BadData("The features have no CRS, so they cannot be projected. Leave crs out.");
    }
    if (ofMap != nullptr) {
        transformShapes(shapes, *own, *ofMap);
    } else if (own != nullptr && own->IsGeographic() != 0) {
        transformShapes(shapes, onTheSphere("+proj=longlat +over"),
                        onTheSphere(projectionFor(shapes)));
    }
}

}  // namespace midtone
