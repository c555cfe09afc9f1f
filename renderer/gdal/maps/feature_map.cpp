#include "renderer/gdal/maps/feature_map.h"

#include <fmt/format.h>

#include "engine/hexagons/null_island.h"
#include "engine/maps/arrangement.h"
#include "engine/maps/insets.h"
#include "engine/maps/overlay.h"
#include "renderer/gdal/gdal_errors.h"
#include "renderer/gdal/globe.h"
#include "renderer/gdal/maps/shapes.h"

namespace midtone {
namespace {

/// The parts of one feature share its weight by their sizes.
std::vector<WeightedPart> weightedPartsOf(std::vector<Shape>& shapes) {
    std::vector<WeightedPart> parts;
    for (Shape& shape : shapes) {
        double total = 0;
        for (auto& points : shape.parts) {
            Bounds bounds;
            bounds.add(points);
            parts.push_back({&points, bounds.longerSide()});
            total += bounds.longerSide();
        }
        for (WeightedPart& part : std::span(parts).last(shape.parts.size())) {
            part.weight =
                total > 0 ? part.weight / total : 1.0 / static_cast<double>(shape.parts.size());
        }
    }
    return parts;
}

/// Gives the parts of the main panel, and then those of each inset.
std::vector<std::vector<WeightedPart>> partsByPanel(const std::vector<WeightedPart>& parts,
                                                    const Projection& toPlane) {
    std::vector<MapPart> flat;
    for (const auto& [points, weight] : parts) {
        Bounds& bounds = flat.emplace_back(MapPart{{}, weight}).bounds;
        for (Point point : *points) {
            toPlane(point);
            bounds.add(point);
        }
    }
    const std::vector<std::size_t> groups = remoteGroups(flat);
    std::vector<std::vector<WeightedPart>> panels(*std::ranges::max_element(groups) + 1);
    for (std::size_t i = 0; i < parts.size(); ++i) {
        panels[groups[i]].push_back(parts[i]);
    }
    return panels;
}

/// Measures how long a small step at a place is in a projection, on average over its directions.
double lengthOfStep(Point place, double step, const Projection& project) {
    Point east{place.x - std::copysign(step, place.x), place.y};
    Point north{place.x, place.y - std::copysign(step, place.y)};
    if (!project(place) || !project(east) || !project(north)) {
        return NAN;
    }
    return std::sqrt(std::abs((east.x - place.x) * (north.y - place.y) -
                              (east.y - place.y) * (north.x - place.x)));
}

/// Measures how long a length on the ground is in a projection, at a place. Without a way to
/// degrees, the data's own plane is the ground.
double stretchAt(Point place, const Projection& project, const Projection& toDegrees, double step) {
    // The sinusoidal projection keeps areas.
    const auto toGround = [&toDegrees](Point& point) {
        const bool hasWorked = toDegrees(point);
        point.x *= std::cos(point.y * kDegree);
        return hasWorked;
    };
    const double stretch = lengthOfStep(place, step, project) /
                           (toDegrees ? lengthOfStep(place, step, toGround) : step);
    return std::isnormal(stretch) ? stretch : 1;
}

/// Drops the points that have no place in the projection, and gives the bounds of the others.
Bounds projectParts(const std::vector<WeightedPart>& parts, const Projection& project) {
    Bounds bounds;
    for (const auto& [points, weight] : parts) {
        std::vector<Point> placed;
        for (Point point : *points) {
            if (project(point)) {
                placed.push_back(point);
            }
        }
        *points = std::move(placed);
        bounds.add(*points);
    }
    return bounds;
}

/// Gives null unless all the parts have a place on the globe.
Projection wayToDegrees(const OptionalCrs& own, const std::vector<WeightedPart>& parts) {
    if (isInDegrees(own)) {
        return unmoved;
    }
    const Projection way =
        own && own->IsProjected() != 0 ? projectionBetween(*own, degreesOf(*own)) : nullptr;
    const auto isPlaced = [&way](const WeightedPart& part) {
        Point first = part.points->front();
        return way(first);
    };
    return way && std::ranges::all_of(parts, isPlaced) ? way : nullptr;
}

/// Gives remote parts a projection of their own, in which they stand upright, and names their
/// place.
Panel insetOnGlobe(std::vector<WeightedPart> parts, const Projection& toDegrees) {
    std::vector<std::vector<Point>> copies;
    copies.reserve(parts.size());
    for (WeightedPart& part : parts) {
        part.points = &copies.emplace_back(*part.points);
    }
    projectParts(parts, toDegrees);
    return {.project = [toDegrees, way = equalAreaFor(parts)](
                           Point& point) { return toDegrees(point) && way(point); },
            .labels = {placeLabel(middleOfParts(parts))}};
}

/// Counts the shapes that it drops.
std::size_t dropEmptyShapes(std::vector<Shape>& shapes) {
    for (Shape& shape : shapes) {
        std::erase_if(shape.parts, [](const auto& part) { return part.empty(); });
    }
    return std::erase_if(shapes, [](const Shape& shape) { return shape.parts.empty(); });
}

[[noreturn]] void refuseUnplaced() {
    throw BadData(
        "No feature has a place on the map. For a table, name its coordinate columns with x and y, "
        "or join it to shapes. Otherwise check the layer's CRS.");
}

}  // namespace

FeatureMapper::FeatureMapper(const OptionalCrs& own, const Bounds& bounds,
                             const MapRequest& request)
    : mRequest(request), mCrs(crsPairFor(own, bounds, request)) {}

void FeatureMapper::add(std::unique_ptr<OGRGeometry> geometry) {
    mUnplaced +=
        addShapes(mShapes, std::move(geometry), mFeatures++, isInDegrees(mCrs.own)) ? 0 : 1;
}

void FeatureMapper::dropNullIsland(Notes& notes) {
    NullIsland island;
    for (const Shape& shape : mShapes) {
        if (shape.kind == Shape::Kind::Dots) {
            island.holds(shape.parts[0][0]);
        }
    }
    if (island.isFar()) {
        std::erase_if(mShapes, [](const Shape& shape) {
            return shape.kind == Shape::Kind::Dots && shape.parts[0][0] == Point{0, 0};
        });
        notes.push_back(island.note());
    }
}

void FeatureMapper::cutToReachOfMap() {
    if (mShapes.empty() || !mCrs.ofMap || !isInDegrees(mCrs.own)) {
        return;
    }
    const Bounds reach = reachOf(*mCrs.ofMap);
    const auto isWithin = [&reach](const WeightedPart& part) {
        return liesWithin(*part.points, reach);
    };
    const std::vector<WeightedPart> all = weightedPartsOf(mShapes);
    // An inset has a projection of its own.
    const bool mayHaveInsets = mRequest.hasInsets && !mRequest.isOverTiles;
    if (std::ranges::all_of(all, isWithin) ||
        (mayHaveInsets &&
         std::ranges::all_of(partsByPanel(all, equidistantFor(all))[0], isWithin))) {
        return;
    }
    for (Shape& shape : mShapes) {
        cutToReach(shape, reach);
    }
    mUnplaced += dropEmptyShapes(mShapes);
}

Projection FeatureMapper::projectionOf(const std::vector<WeightedPart>& parts) const {
    if (isInDegrees(mCrs.own) && !mCrs.ofMap) {
        return equalAreaFor(parts);
    }
    if (mRequest.isOverTiles) {
        std::vector<Point> points;
        for (const WeightedPart& part : parts) {
            points.insert(points.end(), part.points->begin(), part.points->end());
        }
        return wayBetween(*mCrs.own, crsOverTiles(*mCrs.own, points));
    }
    return mCrs.own && mCrs.ofMap ? wayBetween(*mCrs.own, *mCrs.ofMap) : unmoved;
}

PlacedMap FeatureMapper::finish(std::span<const double> values, std::optional<double> center,
                                std::span<const Overlay> overlays, Notes& notes) {
    cutToReachOfMap();
    if (mShapes.empty()) {
        refuseUnplaced();
    }
    const FailureTrap quiet;
    const bool isOnGlobe = isInDegrees(mCrs.own);
    MapPicture map{.size = {}, .shapes = std::move(mShapes)};
    const std::vector<WeightedPart> all = weightedPartsOf(map.shapes);
    const auto groups = mRequest.hasInsets
                            ? partsByPanel(all, isOnGlobe ? equidistantFor(all) : unmoved)
                            : std::vector(1, all);
    const auto panels = mRequest.isOverTiles ? std::vector(1, all) : groups;
    const Projection toDegrees = panels.size() > 1 ? wayToDegrees(mCrs.own, all) : nullptr;
    std::vector<double> stretches;
    for (const auto& parts : panels) {
        Panel& panel = map.panels.emplace_back(toDegrees && !map.panels.empty()
                                                   ? insetOnGlobe(parts, toDegrees)
                                                   : Panel{projectionOf(parts)});
        stretches.push_back(stretchAt(parts[parts.size() / 2].points->front(), panel.project,
                                      toDegrees, isOnGlobe ? 1e-3 : 1));
        panel.shown = projectParts(parts, panel.project);
        if (!std::isfinite(panel.shown.longerSide())) {
            refuseUnplaced();
        }
    }
    if (!overlays.empty() && map.isOfMarks()) {
        std::vector<Bounds> around;
        for (const Overlay& overlay : overlays) {
            overlay.addBounds(around, mCrs.own, map.panels[0].project);
        }
        map.panels[0].shown = withSurroundings(map.panels[0].shown, around);
    }
    layOutPanels(map, mRequest.side.value_or(kUsualMapSide), stretches);
    for (std::size_t i = 0; i < panels.size(); ++i) {
        for (const auto& [points, weight] : panels[i]) {
            std::ranges::transform(*points, points->begin(),
                                   [&](Point point) { return map.panels[i].pixelOf(point); });
        }
    }
    if (mRequest.isOverTiles && groups.size() > 1) {
        Bounds& home = map.home.emplace();
        std::ranges::for_each(groups[0], [&](const WeightedPart& part) { home.add(*part.points); });
    }
    mUnplaced += dropEmptyShapes(map.shapes);
    if (mUnplaced > 0) {
        notes.push_back({fmt::format("Features without a place on the map: {}.", mUnplaced)});
    }
    if (panels.size() > 1) {
        notes.push_back(
            {"Remote parts are drawn in insets. To leave them where they lie, set no-insets."});
    }
    append(notes, arrangeShapes(map, values, center));
    return {std::move(map), mCrs.own};
}

}  // namespace midtone
