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

void Overlay::drawOn(PlacedMap& map, Notes& notes) const {
    const Projection toData = mCrs && map.crs ? wayBetween(*mCrs, *map.crs) : unmoved;
    const FailureTrap quiet;
    if (!addOverlay(map.picture, mShapes, toData)) {
        notes.push_back({fmt::format("Nothing of the overlay {} falls on the map.{}", mName,
                                     mCrs && map.crs ? "" : " Give both files their CRS.")});
    }
}

}  // namespace midtone
