#pragma once

#include <gdal_priv.h>
#include <ogrsf_frmts.h>

#include "engine/selection.h"
#include "renderer/gdal/true_area.h"

namespace midtone {

/// The layer, filtered by `where`. Both throw BadOption, naming what there is.
[[nodiscard]] OGRLayer& selectLayer(GDALDataset& dataset, const Selection& selection);
[[nodiscard]] int findField(OGRLayer& layer, std::string_view option,
                            const std::optional<std::string>& name);

/// NaN if missing. Throws BadData for text that is not a number.
[[nodiscard]] double numberIn(const OGRFeature& feature, int field);

/// A vector layer's features, filtered by `where`, and the value that a selection gives each.
class FeatureValues {
  public:
    /// Throws BadOption, naming what there is, for an unknown layer or field.
    FeatureValues(GDALDataset& dataset, Selection selection,
                  const std::optional<std::string>& weight = {});

    [[nodiscard]] OGRLayer& layer() const noexcept { return *mLayer; }

    /// NaN if missing. Throws BadData for text that is not a number.
    [[nodiscard]] double valueOf(const OGRFeature& feature) const;

    /// The weight's field, or the feature's true area. Absent if no weight was asked for.
    [[nodiscard]] std::optional<double> weightOf(const OGRFeature& feature) const;

  private:
    Selection mSelection;
    OGRLayer* mLayer;
    int mField;
    std::optional<int> mDivisor;
    std::optional<int> mWeight;
    std::optional<PolygonAreas> mAreas;
};

}  // namespace midtone
