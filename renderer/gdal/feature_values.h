#pragma once

#include <gdal_priv.h>
#include <ogrsf_frmts.h>

#include "engine/selection.h"

namespace midtone {

/// A vector layer's features, filtered by `where`, and the value that a selection gives each.
class FeatureValues {
  public:
    /// Throws BadOption, naming what there is, for an unknown layer or field.
    FeatureValues(GDALDataset& dataset, Selection selection);

    [[nodiscard]] OGRLayer& layer() const noexcept { return *mLayer; }

    /// NaN if missing. Throws BadData for text that is not a number.
    [[nodiscard]] double valueOf(const OGRFeature& feature) const;

  private:
    Selection mSelection;
    OGRLayer* mLayer;
    int mField;
    std::optional<int> mDivisor;
};

}  // namespace midtone
