#pragma once

#include "engine/options/value_options.h"
#include "engine/tables/number_column.h"
#include "engine/tables/table.h"

namespace midtone {

/// Finds the field that an option names. Throws BadOption, naming those that there are.
[[nodiscard]] int findField(const Table& table, std::string_view option,
                            const std::optional<std::string>& name);

/// A table that expects plain numbers throws this at one such as 4,5. It must then be read again.
struct NotPlain : std::exception {};

/// Reads a field's numbers, though they may be stored as text. It refers to the table.
class NumberField {
  public:
    /// Reads a field of text once, to find its decimal mark. Throws BadData if that is in doubt.
    NumberField(Table& table, int index, const ValueOptions& options);

    /// Gives the present row's number, or NaN. Throws BadData for text that the table refuses.
    [[nodiscard]] double value() const;
    /// Gives the present row's text, if it has that in place of a stored number.
    [[nodiscard]] std::string_view text() const;

  private:
    Table* mTable;
    int mIndex;
    DecimalMark mMark;
};

/// Works out the value that `field`, `divide-by`, `times` and `nodata` give each row.
class TableValues {
  public:
    /// Finds the fields that the options name. Throws as findField and NumberField do.
    TableValues(Table& table, const ValueOptions& options);

    /// Gives the present row's value. If that is NaN, it is counted for the notes.
    [[nodiscard]] double take();
    [[nodiscard]] std::vector<std::string> notes() const { return mMissing.notes(); }

  private:
    NumberField mField;
    std::optional<NumberField> mDivisor;
    std::vector<double> mNoData;
    double mTimes;
    MissingCount mMissing;
};

/// Says how to read a field of text that holds nothing but numbers.
struct NumberType {
    bool isWhole;
    DecimalMark mark;
};

/// Finds the fields of numbers in a table that has only text, as a CSV file does. Other fields get
/// nothing: those with any word, with codes such as 007, or whose decimal mark is in doubt.
[[nodiscard]] std::vector<std::optional<NumberType>> numberTypesOf(Table& table);

}  // namespace midtone
