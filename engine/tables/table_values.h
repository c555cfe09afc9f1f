#pragma once

#include "engine/survey/fill_values.h"
#include "engine/survey/total_row.h"
#include "engine/tables/table.h"
#include "engine/tables/text_column.h"
#include "engine/values/value_options.h"

namespace midtone {

/// Finds the field that an option names, also by its alias. Throws BadOption, naming those that
/// there are.
[[nodiscard]] int findField(const Table& table, std::string_view option,
                            const std::optional<std::string>& name);

/// A table that expects plain numbers throws this at one such as 4,5. It must then be read again.
struct NotPlain : std::exception {};

/// Reads a field's numbers, though they may be stored as text. It refers to the table.
class NumberField {
  public:
    /// Reads a field of text once, to find its spelling. Throws as TextColumn does.
    NumberField(Table& table, int index, const ValueOptions& options);

    /// Gives the present row's number, or NaN.
    [[nodiscard]] double value() const;
    /// Gives the present row's text, if it has that in place of a stored number.
    [[nodiscard]] std::string_view text() const;

    [[nodiscard]] int index() const noexcept { return mIndex; }
    [[nodiscard]] const Notes& notes() const noexcept { return mNotes; }

    /// Tells whether some of the numbers start with a zero, as codes do.
    [[nodiscard]] bool hasCodes() const noexcept { return mHasCodes; }

  private:
    Table* mTable;
    int mIndex;
    Spelling mSpelling;
    Notes mNotes;
    bool mHasCodes = false;
};

/// Works out the value that `field`, `divide-by`, `times` and `nodata` give each row.
class TableValues {
  public:
    /// Finds the fields that the options name. Throws as findField and NumberField do.
    TableValues(Table& table, const ValueOptions& options);

    /// Lists the fields that the values are made of.
    [[nodiscard]] std::vector<int> fields() const;

    /// Gives the present row's value. If that is NaN, it is counted for the notes.
    [[nodiscard]] double take();
    /// Says what was made of the rows that were taken. It may read the table again.
    [[nodiscard]] Notes notes() const;

  private:
    Table* mTable;
    NumberField mField;
    std::optional<NumberField> mDivisor;
    std::vector<double> mNoData;
    double mTimes;
    bool mHasMetNoData = false;
    MissingCount mMissing;
    FillWatch mFills;
    TotalWatch mTotals;
};

}  // namespace midtone
