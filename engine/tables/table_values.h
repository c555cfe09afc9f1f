#pragma once

#include <map>

#include "engine/tables/row_survey.h"
#include "engine/tables/table.h"
#include "engine/tables/text_column.h"
#include "engine/values/value_options.h"

namespace midtone {

/// These throw BadData, naming `encoding`, for bytes that are about to be matched, shown or copied.
void checkNamesAreUtf8(const Table& table);
void checkIsUtf8(const Table& table, int field, std::string_view text);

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
    [[nodiscard]] DecimalMark mark() const noexcept { return mSpelling.mark; }
    /// Tells whether QGIS would misread some of its texts by itself, as it does NA or 1,5.
    [[nodiscard]] bool needsReading() const noexcept { return mNeedsReading; }

  private:
    Table* mTable;
    int mIndex;
    Spelling mSpelling;
    Notes mNotes;
    bool mHasCodes = false;
    bool mNeedsReading = false;
};

/// Works out the value that `field`, `divide-by`, `times` and `nodata` give each row.
class TableValues {
  public:
    /// Finds the fields that the options name. Throws as findField and NumberField do.
    TableValues(Table& table, const ValueOptions& options, const LeftOut& known = {});

    /// Lists the fields that the values are made of.
    [[nodiscard]] std::vector<int> fields() const;

    /// Gives the decimal mark that `field` and `divide-by` are each read with.
    [[nodiscard]] std::map<int, DecimalMark> marks() const;

    [[nodiscard]] bool isTotal() const { return mSurvey.isTotal(); }

    /// Gives the present row's value. It is NaN for one that has none, or that is left out.
    [[nodiscard]] double take();

    /// Makes a pass that takes every row, and again whenever that shows something to leave out.
    /// `aggregates` says that the values are not fitted themselves, but their sums or means.
    void settle(const std::function<void()>& pass, bool aggregates = false);

    /// These say what was made of the rows that were taken.
    [[nodiscard]] Notes notes() const;
    [[nodiscard]] Origin origin(std::string_view file = {}) const;

  private:
    Table* mTable;
    NumberField mField;
    std::optional<NumberField> mDivisor;
    ValueOptions mOptions;
    MissingCount mMissing;
    RowSurvey mSurvey;
    Notes mFindings;
};

}  // namespace midtone
