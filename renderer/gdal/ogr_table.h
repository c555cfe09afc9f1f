#pragma once

#include <gdal_priv.h>
#include <ogrsf_frmts.h>

#include <vector>

#include "engine/hexagons/lattice.h"
#include "engine/tables/table_values.h"

namespace midtone {

/// Reads one layer of a dataset as a table. It refers to the dataset.
class OgrTable : public Table {
  public:
    /// Takes the layer that the options name, filtered by `where`.
    /// Throws BadOption, naming the layers that there are.
    OgrTable(GDALDataset& dataset, const ValueOptions& options);

    [[nodiscard]] OGRLayer& layer() const noexcept { return *mLayer; }
    /// Gives the feature of the present row.
    [[nodiscard]] OGRFeature& feature() const noexcept { return *mFeature; }

    void rewind() override { mLayer->ResetReading(); }
    bool next() override;
    std::optional<double> number(int field) override;
    std::string_view text(int field) override { return mFeature->GetFieldAsString(field); }
    std::int64_t featureId() const override { return mFeature->GetFID(); }

  private:
    OGRLayer* mLayer;
    std::string mFailure;
    OGRFeatureUniquePtr mFeature;
};

/// Adds a geometry's points, of which a null one has none. Returns false for lines and polygons.
[[nodiscard]] bool addPointsOf(const OGRGeometry* geometry, std::vector<Point>& points);

}  // namespace midtone
