#pragma once

#include <ogr_geometry.h>

#include <memory>
#include <string>

#include "engine/base/note.h"
#include "renderer/gdal/maps/projection.h"

namespace midtone {

/// The shapes of a layer that is to lie over a map.
class Overlay {
  public:
    /// Without a CRS, its coordinates are taken to be those of the map's data.
    Overlay(std::string name, OptionalCrs crs) : mName(std::move(name)), mCrs(std::move(crs)) {}

    /// Takes a geometry, which may be null.
    void add(std::unique_ptr<OGRGeometry> geometry);

    /// Adds the bounds of each of its parts in a panel's plane. Throws as drawOn does.
    void addBounds(std::vector<Bounds>& parts, const OptionalCrs& ofData,
                   const Projection& project) const;

    /// Draws it, or notes that none of it falls on the map. Throws BadData if it cannot be placed.
    void drawOn(PlacedMap& map, Notes& notes) const;

  private:
    [[nodiscard]] Projection wayTo(const OptionalCrs& ofData) const;

    std::string mName;
    OptionalCrs mCrs;
    std::vector<Shape> mShapes;
};

}  // namespace midtone
