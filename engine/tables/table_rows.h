#pragma once

#include <string>
#include <vector>

#include "engine/tables/table_text.h"

namespace midtone {

/// Reads the header and the rows of a table's text, and skips its titles, comments and empty rows.
/// It holds one row at a time.
class TableReader {
  public:
    /// Reads up to the header. Throws BadData if there is none, or if it has too many columns.
    TableReader(TextPieces text, TableLayout layout);

    [[nodiscard]] const std::vector<std::string>& names() const noexcept { return mNames; }

    /// Goes to the next row, if there is one. Throws BadData for an unclosed quote, or a row whose
    /// fields may have slipped into other columns.
    [[nodiscard]] bool next();

    /// Gives the present row's fields, which are no more than the names.
    [[nodiscard]] const std::vector<std::string>& fields() const noexcept { return mRecord.fields; }

  private:
    [[nodiscard]] bool readFilled();
    void checkFieldCount();

    TableLayout mLayout;
    RecordReader mReader;
    Record mRecord;
    /// As it was typed, to know it when it comes again.
    std::vector<std::string> mHeader;
    std::vector<std::string> mNames;
    /// The number of columns up to the last that has a name.
    std::size_t mNamed = 0;
};

/// Rewrites a table's text as just its header and rows, in CSV that any reader gets right. The
/// pieces throw as TableReader does.
[[nodiscard]] TextPieces tidied(TextPieces text, const TableLayout& layout);

}  // namespace midtone
