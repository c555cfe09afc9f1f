#pragma once

#include <gdal_priv.h>
#include <ogrsf_frmts.h>

#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "engine/tables/join_keys.h"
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

/// What a join is made of.
struct JoinParts {
    GDALDatasetUniquePtr shapes;
    GDALDatasetUniquePtr table;
    OGRLayer* layer = nullptr;
    int key = 0;
    /// The table's fields that follow the layer's own.
    std::vector<const OGRFieldDefn*> fields{};
    /// The place of the table's key among those, or −1 if the layer's has the same name.
    int tableKey = -1;
    JoinKeys keys{};
    RowTexts texts{};
};

/// One layer whose features have the fields of a table too. A feature comes once for each row that
/// it matches, or once without any. A field of the layer gives way to one of the same name.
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

}  // namespace midtone
