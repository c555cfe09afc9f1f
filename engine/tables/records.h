#pragma once

#include <cstddef>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace midtone {

/// Gives a text piece by piece, and then an empty one. A piece lasts until the next is asked for.
using TextPieces = std::function<std::string_view()>;

/// Gives a whole text as one piece. The text is not copied, and must outlive the result.
[[nodiscard]] TextPieces piecesOf(std::string_view text);

/// A row of a table in delimited text.
struct Record {
    std::vector<std::string> fields;
    /// The line where the record starts, counted from 1.
    std::size_t line = 0;
    /// Whether the text ended within quotes.
    bool isUnclosed = false;

    [[nodiscard]] std::size_t filledCount() const;
};

class RecordReader {
  public:
    RecordReader(TextPieces pieces, char separator);

    /// Reads the next record, or returns false at the end. Throws BadData for a far too large one.
    bool read(Record& record);

  private:
    std::optional<char> peek();
    void checkLength(const Record& record) const;
    void readQuoted(Record& record);
    char take();
    /// Takes the letters up to the next that may mean something, and returns whether there were
    /// any.
    bool takePlain(std::string& field);

    TextPieces mPieces;
    char mSeparator;
    std::string_view mRest;
    std::size_t mLine = 1;
    std::size_t mBytesOfRecord = 0;
};

}  // namespace midtone
