#pragma once

#include <ogr_geometry.h>

#include <span>

#include "engine/hexagons/map_edge.h"

namespace midtone {

/// Makes a polygon of one ring, which need not be closed.
[[nodiscard]] inline OGRPolygon polygonOf(std::span<const Point> corners) {
    OGRLinearRing ring;
    for (const auto [x, y] : corners) {
        ring.addPoint(x, y);
    }
    ring.closeRings();
    OGRPolygon polygon;
    polygon.addRing(&ring);
    return polygon;
}

}  // namespace midtone
