#pragma once

#include <array>
#include <optional>

#include "engine/tables/table_values.h"

namespace midtone {

/// Says that the column of latitudes holds longitudes, and the other way round.
class SwappedCoordinates : public BadData {
  public:
    using BadData::BadData;
};

/// Reads a table's points from two of its columns. It refers to the table.
class CoordinateColumns {
  public:
    /// Finds the columns that `x` and `y` name, or else a pair whose names say so.
    /// Throws BadOption if `x` or `y` names none, and BadData if one holds no numbers, or the two
    /// are swapped.
    [[nodiscard]] static std::optional<CoordinateColumns> find(Table& table,
                                                               const ValueOptions& options);

    /// Tells whether they are longitude and latitude, by their names or else by their size.
    [[nodiscard]] bool areDegrees() const noexcept { return !mProjected; }

    /// Says so if the columns were taken for degrees by their size alone.
    [[nodiscard]] const Notes& notes() const noexcept { return mNotes; }

    [[nodiscard]] std::vector<int> fields() const { return {mFields[0], mFields[1]}; }

    /// Gives the present row's x and y. What is missing is NaN.
    [[nodiscard]] std::array<double, 2> place() const;

  private:
    CoordinateColumns(Table& table, std::array<int, 2> fields, const ValueOptions& options);

    Table* mTable;
    std::array<int, 2> mFields;
    std::optional<std::array<NumberField, 2>> mProjected;
    Notes mNotes;
};

/// Lists the positions of the names that pair up as coordinates, such as lon and lat.
[[nodiscard]] std::vector<int> fieldsNamedAsCoordinates(const std::vector<std::string>& names);

/// Tells whether a longitude and a latitude are a place on Earth. Longitudes may run to 360.
[[nodiscard]] bool isOnEarth(std::array<double, 2> place);

}  // namespace midtone
