#pragma once

#include <gdal_priv.h>
#include <ogrsf_frmts.h>

#include <vector>

#include "engine/hexagons/lattice.h"
#include "engine/tables/coordinate_columns.h"
#include "engine/tables/number_types.h"
#include "engine/tables/table_values.h"
#include "renderer/gdal/crs.h"
#include "renderer/gdal/dataset_names.h"
#include "renderer/gdal/field_rows.h"
#include "renderer/gdal/row_condition.h"

namespace midtone {

inline constexpr const char* kHexagonsLayer = "hexagons";
inline constexpr const char* kBoundariesLayer = "boundaries";

/// What a GeoJSON layer that is not on Earth says of itself, since it cannot be without a CRS.
inline constexpr const char* kOnAPlane = "Coordinates on a plane, not on Earth";

/// Reads one layer of a dataset as a table. It refers to the dataset.
class OgrTable final : public Table {
  public:
    /// Takes the layer that the options name, filtered by `where`.
    /// Throws BadOption, naming the layers that there are.
    OgrTable(GDALDataset& dataset, const ValueOptions& options);

    OgrTable(const OgrTable&) = delete;
    OgrTable& operator=(const OgrTable&) = delete;

    [[nodiscard]] OGRLayer& layer() const noexcept { return *mLayer; }
    /// Finds the fields of numbers in a format without types, whichever rows `where` keeps.
    [[nodiscard]] std::vector<std::optional<NumberType>> numberTypes(
        const std::map<int, DecimalMark>& marks);

    /// Takes each row's point from its columns, if the options name them, or if the layer has no
    /// geometry and their names say so. Without a `crs`, only degrees have one.
    void placeByColumns(const ValueOptions& options, const OGRSpatialReference* crs = nullptr);

    /// Does the same, but only columns that are named as degrees have a CRS.
    void placeByNamedColumns(const ValueOptions& options);

    [[nodiscard]] bool isPlacedByColumns() const noexcept { return mColumns.has_value(); }

    /// These describe the layer's geometry, or else the points of its columns.
    [[nodiscard]] OGRwkbGeometryType geometryType() const;
    [[nodiscard]] const OGRSpatialReference* crs() const;

    /// Takes the geometry out of the present row. It may be null.
    [[nodiscard]] std::unique_ptr<OGRGeometry> takeGeometry();

    /// Gives the feature of the present row.
    [[nodiscard]] OGRFeature& feature() const noexcept { return *mFeature; }

    void rewind() override;
    void rewindFor(const std::vector<int>& wanted) override;
    bool next() override;
    std::optional<double> number(int field) override;
    std::string_view text(int field) override {
        return mRows ? mRows->text(field) : mFeature->GetFieldAsString(field);
    }
    std::int64_t featureId() const override {
        return mRows ? mRows->featureId() : mFeature->GetFID();
    }

  private:
    void findColumns(const ValueOptions& options);
    void ignore(CPLStringList names);
    [[nodiscard]] bool nextFeature();

    GDALDataset* mDataset;
    OGRLayer* mLayer;
    std::string mFailure;
    OGRFeatureUniquePtr mFeature;
    /// Where it is not null, it stands in for the features.
    std::unique_ptr<FieldRows> mRows;
    /// Whether each field is text only because its format has no types.
    std::vector<bool> mLacksType;
    bool mIsFiltered = false;
    std::unique_ptr<RowCondition> mCondition;
    std::optional<CoordinateColumns> mColumns;
    OGRSpatialReference mCrsOfColumns;
};

/// Tells whether a dataset has hexagons and their boundaries, as `hexgrid` writes them.
[[nodiscard]] bool hasBoundaries(GDALDataset& dataset);

/// Throws BadOption, with the names to choose from, if a file that `layer` does not apply to has
/// several layers, and none of them is named.
void checkNamesOneLayer(GDALDataset& dataset, const NamedLayer& name);

/// Adds a geometry's points, of which a null one has none. Returns false for lines and polygons.
[[nodiscard]] bool addPointsOf(const OGRGeometry* geometry, std::vector<Point>& points);

}  // namespace midtone
