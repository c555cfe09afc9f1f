#pragma once

#include <optional>
#include <vector>

#include "engine/maps/map_picture.h"
#include "renderer/gdal/crs.h"

namespace midtone {

/// What is asked of a map's shape.
struct MapRequest {
    OptionalCrs crs{};
    /// Its longer side in pixels.
    std::optional<int> side{};
    bool hasInsets = true;
    /// Whether it is to lie over a web map's tiles, in Web Mercator.
    bool isOverTiles = false;
};

/// The CRS of the data, and that of the map if it is not to be chosen.
struct CrsPair {
    OptionalCrs own;
    OptionalCrs ofMap;
};

/// Decides what a request's CRS means for data within these bounds: it is the map's, or their own
/// if they have none. Throws BadOption where they cannot be projected.
[[nodiscard]] CrsPair crsPairFor(const OptionalCrs& own, const Bounds& bounds,
                                 const MapRequest& request);

/// Tells whether longitudes and latitudes could have these bounds.
[[nodiscard]] bool fitsOnEarth(const Bounds& bounds);

/// Turns an overlay's longitude toward the middle of a map. Those within the data's bounds stay,
/// since the data may run past the map's edge.
[[nodiscard]] double longitudeBeside(double longitude, const Bounds& data, double middle);

/// A map, and the CRS of the coordinates that its panels take.
struct PlacedMap {
    MapPicture picture;
    OptionalCrs crs;
};

/// Makes the way between two CRSs. Throws BadData if there is none.
[[nodiscard]] Projection wayBetween(const OGRSpatialReference& from, const OGRSpatialReference& to);

/// Gives Web Mercator, which runs on past 180° if these points lie closer together that way.
[[nodiscard]] OGRSpatialReference crsOverTiles(const OGRSpatialReference& own,
                                               const std::vector<Point>& points);

/// Leaves a point where it is.
inline bool unmoved(Point& /*point*/) {
    return true;
}

/// Gives the part of the globe, in degrees, that a CRS can show in one piece: up to the meridian
/// opposite its middle, and well beyond the latitudes that it is made for.
[[nodiscard]] Bounds reachOf(const OGRSpatialReference& crs);

/// A ring, a stroke or a dot, and the share of its feature that it stands for.
struct WeightedPart {
    std::vector<Point>* points;
    double weight;
};

/// Gives the mean place on the globe of parts in degrees.
[[nodiscard]] Point middleOfParts(const std::vector<WeightedPart>& parts);

/// Makes the projection from degrees that keeps all distances from the middle of the parts.
[[nodiscard]] Projection equidistantFor(const std::vector<WeightedPart>& parts);

/// Makes a projection from degrees that keeps areas: Lambert's azimuthal one about the middle of a
/// region, or Equal Earth for the world.
[[nodiscard]] Projection equalAreaFor(const std::vector<WeightedPart>& parts);

}  // namespace midtone
