#include "renderer/gdal/maps/overlays.h"

#include <fmt/format.h>

#include "engine/maps/overlay.h"
#include "renderer/gdal/gdal_errors.h"
#include "renderer/gdal/maps/shapes.h"

namespace midtone {
namespace {

/// Files cut their polygons at 180° and close them along a pole, where no border runs.
bool isSeam(Point from, Point to) {
    constexpr double kHair = 0.11;
    const auto isAt = [](double own, double edge) {
        return std::abs(std::abs(own) - edge) < kHair;
    };
    return (isAt(from.x, 180) && isAt(to.x, 180)) || (isAt(from.y, 90) && isAt(to.y, 90));
}

void cutAtSeams(Shape& polygon) {
    for (const auto& ring : std::exchange(polygon.parts, {})) {
        for (std::size_t i = 0; i < ring.size(); ++i) {
            if (i == 0 || isSeam(ring[i - 1], ring[i])) {
                polygon.parts.emplace_back();
            }
            polygon.parts.back().push_back(ring[i]);
        }
    }
}

}  // namespace

void Overlay::add(std::unique_ptr<OGRGeometry> geometry) {
    const std::size_t first = mShapes.size();
    addShapes(mShapes, std::move(geometry), 0, isInDegrees(mCrs));
    if (isInDegrees(mCrs) && first < mShapes.size() &&
        mShapes[first].kind == Shape::Kind::Polygon) {
        cutAtSeams(mShapes[first]);
    }
}

Projection Overlay::wayTo(const OptionalCrs& ofData) const {
    return mCrs && ofData ? wayBetween(*mCrs, *ofData) : unmoved;
}

void Overlay::addBounds(std::vector<Bounds>& parts, const OptionalCrs& ofData,
                        const Projection& project) const {
    const Projection toData = wayTo(ofData);
    for (const Shape& shape : mShapes) {
        for (const auto& part : shape.parts) {
            Bounds bounds;
            for (Point point : part) {
                if (toData(point) && project(point)) {
                    bounds.add(point);
                }
            }
            parts.insert(parts.end(), bounds.isEmpty() ? 0 : 1, bounds);
        }
    }
}

void Overlay::drawOn(PlacedMap& map, Notes& notes) const {
    const Projection toData = wayTo(map.crs);
    const FailureTrap quiet;
    if (!addOverlay(map.picture, mShapes, toData)) {
        notes.push_back({fmt::format("Nothing of the overlay {} falls on the map.{}", mName,
                                     mCrs && map.crs ? "" : " Give both files their CRS.")});
    }
}

}  // namespace midtone
