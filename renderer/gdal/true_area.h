#pragma once

#include <gdal_priv.h>
#include <ogr_geometry.h>

#include <memory>
#include <vector>

#include "renderer/gdal/globe.h"

// Areas on the ellipsoid, in square meters. Without a CRS that is tied to one, areas in the plane.
namespace midtone {

/// Gives the areas of a raster's cells. They are exact for rows of latitude. In any other CRS, they
/// are measured at up to 257 × 257 cells and interpolated between those.
class CellAreas {
  public:
    explicit CellAreas(const CellGrid& grid);

    /// Gives the area of each cell in a window, row by row.
    [[nodiscard]] std::vector<double> of(int left, int top, int width, int height) const;

  private:
    /// The columns and rows that were measured, and the areas there, row by row.
    std::vector<int> mColumns{0};
    std::vector<int> mRows{0};
    std::vector<double> mAreas;
};

class PolygonAreas {
  public:
    explicit PolygonAreas(const OGRSpatialReference* crs);

    /// Gives the area, 0 for null. Throws BadData for points, lines, and outside the CRS's domain.
    [[nodiscard]] double of(const OGRGeometry* geometry) const;

  private:
    [[nodiscard]] double ofPart(const OGRGeometry& part) const;
    [[nodiscard]] double ofRing(const OGRLinearRing& ring) const;

    std::unique_ptr<OGRCoordinateTransformation> mToDegrees;
};

}  // namespace midtone
