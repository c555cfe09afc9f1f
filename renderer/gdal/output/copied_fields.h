#pragma once

#include <optional>
#include <string>
#include <vector>

#include "renderer/gdal/ogr_table.h"
#include "renderer/gdal/output/vector_file.h"

namespace midtone {

/// Copies a table's fields into a file, with its numbers as numbers and all else as it was typed.
class CopiedFields {
  public:
    /// Adds the fields to the file's last layer. One whose name is reserved or taken gets another.
    CopiedFields(OgrTable& table, VectorFile& file, const std::vector<std::string>& reserved = {});

    /// Gives a new feature of the file the fields of the table's present row.
    void fill(OGRFeature& feature) const;

    /// Says which fields were renamed.
    [[nodiscard]] const Notes& notes() const noexcept { return mNotes; }

  private:
    OgrTable* mTable;
    std::vector<std::optional<NumberType>> mTypes;
    /// Where each field goes, and the same with −1 for those that become numbers.
    std::vector<int> mPlaces;
    std::vector<int> mPlacesAsTheyAre;
    Notes mNotes;
};

}  // namespace midtone
