#pragma once

#include <gdal_priv.h>
#include <ogrsf_frmts.h>

#include <cstdint>
#include <functional>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "renderer/gdal/compat.h"

namespace midtone {

/// The cells of a table's rows as text, row by row.
class RowTexts {
  public:
    void add(std::string_view text);
    [[nodiscard]] const char* at(std::size_t cell) const { return &mBytes[mStarts[cell]]; }

  private:
    std::string mBytes;
    std::vector<std::size_t> mStarts;
};

/// Gives a field as a text that reads back as the same value.
[[nodiscard]] std::string exactText(const OGRFeature& feature, int field);

/// Stands for the empty row of a feature that matches none.
inline constexpr std::size_t kNoRow = SIZE_MAX;

/// What a join is made of.
struct JoinParts {
    GDALDatasetUniquePtr shapes;
    GDALDatasetUniquePtr table;
    OGRLayer* layer = nullptr;
    /// The table's fields that follow the layer's own.
    std::vector<const OGRFieldDefn*> fields{};
    /// The place of the table's key among those, or −1 if the layer's has the same name.
    int tableKey = -1;
    RowTexts texts{};
    /// Lists the rows that a feature is to come with, one after another, by its number from 0.
    std::function<std::vector<std::size_t>(std::size_t)> rowsOf{};
    /// Whether those are already just the ones that `where` keeps.
    bool isFiltered = false;
    /// The feature and the row that came last.
    std::size_t feature = 0;
    std::size_t row = kNoRow;
};

/// One layer whose features have the fields of a table too. A field of the layer gives way to one
/// of the same name.
class JoinedDataset : public GDALDataset {
  public:
    explicit JoinedDataset(JoinParts joined);

    int GetLayerCount() MIDTONE_CONST_SINCE_GDAL_3_12 override { return 1; }
    MIDTONE_CONST_SINCE_GDAL_3_12 OGRLayer* GetLayer(int index)
        MIDTONE_CONST_SINCE_GDAL_3_12 override {
        return index == 0 ? mLayer.get() : nullptr;
    }

    /// Counts the fields that come before the table's.
    [[nodiscard]] int ownFields() const { return parts.layer->GetLayerDefn()->GetFieldCount(); }

    JoinParts parts;

  private:
    std::unique_ptr<OGRLayer> mLayer;
};

/// Gives the dataset of a join's shapes, and any other as it is.
[[nodiscard]] inline GDALDataset& withoutJoin(GDALDataset& dataset) {
    const auto* const joined = dynamic_cast<const JoinedDataset*>(&dataset);
    return joined != nullptr ? *joined->parts.shapes : dataset;
}

}  // namespace midtone
