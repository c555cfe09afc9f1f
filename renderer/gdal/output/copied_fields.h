#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "engine/tables/digits.h"
#include "renderer/gdal/ogr_table.h"
#include "renderer/gdal/output/vector_file.h"

namespace midtone {

/// Copies a table's fields into a file, so that each cell keeps its text or its exact number. It
/// throws BadData where that cannot be done.
class CopiedFields {
  public:
    /// Reads the table to see how the file must hold each field. `marks` has the decimal marks of
    /// fields that are known to be numbers.
    CopiedFields(OgrTable& table, VectorFile& file, const std::map<int, DecimalMark>& marks = {});

    /// Lists the creation options that the fields' layer needs.
    [[nodiscard]] CreationOptions layerOptions() const;

    /// Adds the fields to the file's last layer. One whose name is reserved or taken gets another.
    void add(const std::vector<std::string>& reserved = {});

    /// Gives a new feature of the file the fields of the table's present row.
    void fill(OGRFeature& feature) const;

    /// Says which fields were renamed, or hold their numbers as text.
    [[nodiscard]] const Notes& notes() const noexcept { return mNotes; }

  private:
    /// Gives the field its type in the file. Returns whether its numbers become text.
    bool declare(OGRFieldDefn& field, std::size_t index);
    void fillText(OGRFeature& feature, std::size_t index) const;
    [[nodiscard]] std::string numberAsText(std::size_t index) const;

    OgrTable* mTable;
    VectorFile* mFile;
    std::vector<std::optional<NumberType>> mTypes;
    std::vector<std::optional<Digits>> mDigits;
    bool mMayCutCodePoints;
    std::vector<bool> mHasNumbersAsText;
    /// Where each field goes, and the same with −1 for those that are not copied as they are.
    std::vector<int> mPlaces;
    std::vector<int> mPlacesAsTheyAre;
    Notes mNotes;
};

}  // namespace midtone
