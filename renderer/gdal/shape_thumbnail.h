#pragma once

#include <ogr_geometry.h>

#include <memory>

#include "engine/compare/thumbnail.h"
#include "engine/hexagons/lattice.h"

namespace midtone {

/// Draws features into a thumbnail, each in its value.
class ShapeThumbnail {
  public:
    /// Starts a map of the box with a margin, in true proportions if the CRS is in degrees.
    ShapeThumbnail(const OGREnvelope& box, const OGRSpatialReference* crs, PictureSize largest);

    /// Draws a shape in its value, unless the shape is null or the value NaN. Throws BadData.
    void draw(std::unique_ptr<OGRGeometry> shape, double value);
    [[nodiscard]] Thumbnail finish();

  private:
    void drawDot(Point point, double value);
    void drawWaitingShapes();

    Thumbnail mPicture;
    /// GDAL's affine transform from pixels to the map.
    std::array<double, 6> mTransform{};
    /// Lines and polygons that wait to be drawn: GDAL passes over the whole picture for each batch.
    std::vector<std::unique_ptr<OGRGeometry>> mShapes;
    std::vector<double> mValues;
};

}  // namespace midtone
