#include "renderer/gdal/maps/projection.h"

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

std::string equalAreaName(const std::vector<WeightedPart>& parts) {
    const Point middle = middleOfParts(parts);
    const Direction toMiddle = directionOf(middle);
    double far = 0;
    double all = 0;
    double lowestCosine = 1;
    double east = -HUGE_VAL;
    Bounds about;
    for (const auto& [points, weight] : parts) {
        double cosine = 1;
        for (const Point place : *points) {
            const auto [x, y, z] = directionOf(place);
            cosine = std::min(cosine, x * toMiddle[0] + y * toMiddle[1] + z * toMiddle[2]);
            east = std::max(east, place.x);
            about.add(Point{std::remainder(place.x - middle.x, 360), place.y});
        }
        far += cosine < std::cos(60 * kDegree) ? weight : 0;
        all += weight;
        lowestCosine = std::min(lowestCosine, cosine);
    }
    // A region may have a few remote islands, but none near the point opposite its middle.
    if (20 * far <= all && lowestCosine > std::cos(130 * kDegree)) {
        if (constexpr double kPolar = 70; about.width() > 300 && std::abs(middle.y) > kPolar) {
            return middle.y > 0 ? "+proj=laea +lat_0=90" : "+proj=laea +lat_0=-90";
        }
        // About its most crowded part, it would lean to one side.
        const bool isCompact = far == 0 && about.width() < 180;
        const Point center =
            isCompact ? Point{middle.x + about.middle().x, about.middle().y} : middle;
        return fmt::format("+proj=laea +lon_0={:.4f} +lat_0={:.4f}", center.x, center.y);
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

}  // namespace

CrsPair crsPairFor(const OptionalCrs& own, const Bounds& bounds, const MapRequest& request) {
    if (request.crs && request.crs->IsGeocentric() != 0) {
        throw BadOption(
            "crs: this one is of places in space. Name a projection, such as EPSG:8857.");
    }
    CrsPair pair{own ? own : request.crs, own ? request.crs : std::nullopt};
    if (!own && !isInDegrees(request.crs) &&
        (request.crs ? fitsOnEarth(bounds) : request.isOverTiles)) {
        throw BadOption(
            "The data have no CRS, so they cannot be projected. Set crs to the one that they are "
            "in, which for longitude and latitude is EPSG:4326.");
    }
    if (!own && isInDegrees(request.crs) && !bounds.isEmpty() && !fitsOnEarth(bounds)) {
        throw BadOption(
            "The data have no CRS, and their coordinates are no longitudes and latitudes. Leave "
            "crs out, or set it to the one that they are in.");
    }
    if (request.isOverTiles && pair.ofMap) {
        throw BadOption("A basemap is in Web Mercator. Leave crs out.");
    }
    if (request.isOverTiles) {
        pair.ofMap = crsNamed("EPSG:3857");
    }
    return pair;
}

bool fitsOnEarth(const Bounds& bounds) {
    constexpr double kPastThePole = 91;
    return bounds.low.x > -720 && bounds.high.x < 720 && bounds.low.y > -kPastThePole &&
           bounds.high.y < kPastThePole;
}

double longitudeBeside(double longitude, const Bounds& data, double middle) {
    return data.low.x <= longitude && longitude <= data.high.x ? longitude
                                                               : longitudeNear(longitude, middle);
}

Projection wayBetween(const OGRSpatialReference& from, const OGRSpatialReference& to) {
    const FailureTrap trap;
    Projection way = projectionBetween(from, to);
    if (!way) {
        trap.fail("Cannot project the map");
    }
    return way;
}

OGRSpatialReference crsOverTiles(const OGRSpatialReference& own, const std::vector<Point>& points) {
    const auto widthIn = [&](const OGRSpatialReference& crs) {
        const Projection way = wayBetween(own, crs);
        Bounds bounds;
        for (Point point : points) {
            if (way(point)) {
                bounds.add(point);
            }
        }
        return bounds.width();
    };
    const OGRSpatialReference usual = crsNamed("EPSG:3857");
    const OGRSpatialReference pacific =
        crsNamed("+proj=webmerc +datum=WGS84 +lon_0=180 +x_0=20037508.342789244");
    return widthIn(pacific) < 0.9 * widthIn(usual) ? pacific : usual;
}

Bounds reachOf(const OGRSpatialReference& crs) {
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
    // A CRS that is not made for a pole may have no place for it.
    return {{middle - kHalfTurn, std::max(south - kBeyondItsUse, std::min(south, -85.0))},
            {middle + kHalfTurn, std::min(north + kBeyondItsUse, std::max(north, 85.0))}};
}

Point middleOfParts(const std::vector<WeightedPart>& parts) {
    Direction sum{};
    for (const auto& [points, weight] : parts) {
        std::ranges::transform(
            sum, directionOf(points->front()), sum.begin(),
            [share = weight](double all, double own) { return all + share * own; });
    }
    return {std::atan2(sum[1], sum[0]) / kDegree,
            std::atan2(sum[2], std::hypot(sum[0], sum[1])) / kDegree};
}

Projection equidistantFor(const std::vector<WeightedPart>& parts) {
    return [middle = middleOfParts(parts)](Point& point) {
        const auto [x, east, z] = directionOf({point.x - middle.x, point.y});
        const double sine = std::sin(middle.y * kDegree);
        const double cosine = std::cos(middle.y * kDegree);
        const double north = z * cosine - x * sine;
        const double aside = std::hypot(east, north);
        const double distance = std::atan2(aside, x * cosine + z * sine);
        point = aside > 0 ? Point{east * distance / aside, north * distance / aside}
                          : Point{distance, 0};
        return true;
    };
}

Projection equalAreaFor(const std::vector<WeightedPart>& parts) {
    const std::string name = equalAreaName(parts);
    const Projection way = wayBetween(onTheSphere("+proj=longlat +over"), onTheSphere(name));
    const double middle = name.ends_with("+lon_0=180") ? 180 : 0;
    Bounds own;
    std::ranges::for_each(parts, [&own](const WeightedPart& part) { own.add(*part.points); });
    return [=](Point& point) {
        point.x = longitudeBeside(point.x, own, middle);
        return way(point);
    };
}

}  // namespace midtone
