#pragma once

#include <gdal_priv.h>
#include <ogrsf_frmts.h>

#include "engine/options/value_options.h"
#include "engine/tables/number_column.h"
#include "renderer/gdal/true_area.h"

namespace midtone {

/// The layer, filtered by `where`. Both throw BadOption, naming what there is.
[[nodiscard]] OGRLayer& selectLayer(GDALDataset& dataset, const ValueOptions& valueOptions);
[[nodiscard]] int findField(OGRLayer& layer, std::string_view option,
                            const std::optional<std::string>& name);

/// A field whose values are numbers, though they may be stored as text.
class NumberField {
  public:
    /// Reads a field of text once, to find its decimal mark. Throws BadData if that is in doubt.
    NumberField(OGRLayer& layer, int index, const ValueOptions& valueOptions);

    /// NaN if missing. Throws BadData for text that is not a number.
    [[nodiscard]] double of(const OGRFeature& feature) const;

    /// Empty unless the field is of text.
    [[nodiscard]] std::string_view textOf(const OGRFeature& feature) const;

  private:
    int mIndex;
    /// Absent for a field of numbers.
    std::optional<DecimalMark> mFingerprint;
};

/// A vector layer's features, filtered by `where`, and the value that a selection gives each.
class FeatureValues {
  public:
    /// Throws BadOption, naming what there is, for an unknown layer or field.
    FeatureValues(GDALDataset& dataset, ValueOptions valueOptions,
                  const std::optional<std::string>& weight = {});

    [[nodiscard]] OGRLayer& layer() const noexcept { return *mLayer; }

    /// NaN if missing. Throws BadData for text that is not a number.
    [[nodiscard]] double valueOf(const OGRFeature& feature) const;

    /// The same, and counts it if it is missing.
    [[nodiscard]] double valueOf(const OGRFeature& feature, MissingCount& missing) const;

    /// The weight's field, or the feature's true area. Absent if no weight was asked for.
    [[nodiscard]] std::optional<double> weightOf(const OGRFeature& feature) const;

  private:
    ValueOptions mValueOptions;
    OGRLayer* mLayer;
    NumberField mField;
    std::optional<NumberField> mDivisor;
    std::optional<NumberField> mWeight;
    std::optional<PolygonAreas> mAreas;
};

}  // namespace midtone
