#pragma once

#include <gdal_priv.h>

#include <string>
#include <vector>

#include "engine/options/value_options.h"
#include "engine/scale/scale.h"

namespace midtone {

/// A small picture of a raster's or a vector layer's values, to be colored by any scale.
class Thumbnail {
  public:
    /// Throws BadOption or BadData.
    Thumbnail(GDALDataset& dataset, const ValueOptions& valueOptions);

    /// A PNG as a `data:` address. Empty for a table without geometry.
    [[nodiscard]] std::string dataAddress(const Scale& scale) const;

  private:
    void readCells(GDALDataset& dataset, const ValueOptions& valueOptions);
    void drawFeatures(GDALDataset& dataset, const ValueOptions& valueOptions);
    void resize(double width, double height, double longerSide);

    int mWidth = 0;
    int mHeight = 0;
    /// Row by row from the top. NaN where there is none.
    std::vector<double> mValues;
};

}  // namespace midtone
