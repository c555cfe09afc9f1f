#pragma once

#include <span>

#include "engine/base/note.h"
#include "renderer/gdal/maps/overlays.h"

namespace midtone {

/// Makes a map of any host's features.
class FeatureMapper {
  public:
    /// Takes the features' CRS and bounds. Throws as crsPairFor does.
    FeatureMapper(const OptionalCrs& own, const Bounds& bounds, const MapRequest& request);

    /// Takes the next feature's geometry, which may be null.
    void add(std::unique_ptr<OGRGeometry> geometry);

    /// Leaves out any points at 0, 0 that lie far from the rest, and adds a note.
    void dropNullIsland(Notes& notes);

    /// Projects the shapes, with insets for a few remote ones, and orders them by the features'
    /// values. It leaves room for the overlays. Adds to the notes. Throws BadData if no feature has
    /// a place.
    [[nodiscard]] PlacedMap finish(std::span<const double> values, std::optional<double> center,
                                   std::span<const Overlay> overlays, Notes& notes);

  private:
    void cutToReachOfMap();
    [[nodiscard]] Projection projectionOf(const std::vector<WeightedPart>& parts) const;

    MapRequest mRequest;
    CrsPair mCrs;
    std::vector<Shape> mShapes;
    std::size_t mFeatures = 0;
    std::size_t mUnplaced = 0;
};

}  // namespace midtone
