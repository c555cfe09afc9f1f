#include "engine/tables/table_rows.h"

#include <fmt/ranges.h>

#include <algorithm>
#include <memory>
#include <utility>

#include "engine/base/errors.h"
#include "engine/base/limits.h"
#include "engine/base/number_text.h"
#include "engine/base/text.h"

namespace midtone {
namespace {

void appendRow(std::string& text, const std::vector<std::string>& fields, char separator,
               bool quotesAll) {
    const auto needsQuotes = [separator](char byte) {
        return byte == separator || byte == '"' || static_cast<unsigned char>(byte) < ' ';
    };
    for (const std::string& field : fields) {
        if (quotesAll || std::ranges::any_of(field, needsQuotes)) {
            text += inQuotes(field);
        } else {
            text += field;
        }
        text += separator;
    }
    text.back() = '\n';
}

/// As "Source: Census, 2020" does, which is one text whatever separators it holds.
bool startsAsFootnote(std::string_view text) {
    const std::string_view word = split(text, ' ').front();
    return (word.size() > 2 && word.ends_with(':')) || word.starts_with("©");
}

class Tidier {
  public:
    Tidier(TextPieces text, const TableLayout& layout)
        : mRows(std::move(text), layout), mSeparator(layout.trustsPoints() ? ',' : ';') {
        // Without quotes, GDAL would take a comma in a name for the separator.
        appendRow(mPiece, mRows.names(), mSeparator, true);
        // It also wants a separator in the header of a single column.
        if (mRows.names().size() == 1) {
            mPiece.back() = mSeparator;
            mPiece += '\n';
        }
    }

    std::string_view nextPiece() {
        constexpr std::size_t kPieceBytes = 1 << 16;
        if (std::exchange(mHasBegun, true)) {
            mPiece.clear();
        }
        while (mPiece.size() < kPieceBytes && mRows.next()) {
            appendRow(mPiece, mRows.fields(), mSeparator, false);
        }
        return mPiece;
    }

  private:
    TableReader mRows;
    char mSeparator;
    std::string mPiece;
    bool mHasBegun = false;
};

}  // namespace

TableReader::TableReader(TextPieces text, TableLayout layout)
    : mLayout(std::move(layout)), mReader(std::move(text), mLayout.separator) {
    while (mHeader.empty()) {
        if (!readFilled()) {
            throw BadData("It holds no table with a header.");
        }
        if (mRecord.line >= mLayout.headerLine) {
            mHeader = mRecord.fields;
        }
    }
    mNames = mLayout.names.empty() ? namesIn(mRecord, mLayout.separator) : mLayout.names;
    if (mNames.size() > limits::kColumns) {
        throw BadData("It has {} columns, and a table may have {}. Keep those that you need.",
                      mNames.size(), limits::kColumns);
    }
    for (mNamed = mNames.size(); mNamed > 0 && mNames[mNamed - 1].empty();) {
        --mNamed;
    }
}

bool TableReader::readFilled() {
    while (mReader.read(mRecord)) {
        if (mRecord.isUnclosed) {
            throw BadData("A quote in line {} is never closed. Close it, or remove it.",
                          mRecord.line);
        }
        // Where two files were joined.
        if (std::string& first = mRecord.fields[0]; first.starts_with(kByteOrderMark)) {
            first.erase(0, kByteOrderMark.size());
        }
        if (std::ranges::any_of(mRecord.fields,
                                [](const std::string& field) { return !trimmed(field).empty(); })) {
            return true;
        }
    }
    return false;
}

bool TableReader::next() {
    while (readFilled()) {
        const bool isComment = startsAsComment(mRecord) &&
                               (mRecord.filledCount() == 1 || fields().size() != mNames.size());
        const bool isHeader = mRecord.line == mLayout.secondHeaderLine ||
                              (mNames.size() > 1 && fields() == mHeader && !isNumber(mHeader[0]));
        if (!isComment && !isHeader) {
            checkFieldCount();
            return true;
        }
    }
    return false;
}

void TableReader::checkFieldCount() {
    auto& fields = mRecord.fields;
    while (fields.size() > mNames.size() && trimmed(fields.back()).empty()) {
        fields.pop_back();
    }
    if (fields.size() < mNamed && startsAsFootnote(fields[0])) {
        fields = {fmt::format("{}", fmt::join(fields, std::string(1, mLayout.separator)))};
        return;
    }
    // Nothing shows which field a short row lacks. A footnote has no number, or no separator.
    const auto mayHaveSlipped = [&] {
        return fields.size() == 1 ? parseNumber(fields[0]).has_value()
                                  : std::ranges::any_of(fields, isNumber);
    };
    const bool isShort = fields.size() < mNamed && (mLayout.separator == ' ' || mayHaveSlipped());
    if (isShort || fields.size() > mNames.size()) {
        std::string_view advice = "Put quotes around any value that holds the separator";
        if (mLayout.separator == ' ') {
            advice = "Put quotes around any value that is empty or holds the separator";
        } else if (isShort) {
            advice = "Give it a separator for each empty field, or start it with # if it is a note";
        }
        throw BadData("Line {} has {} {}, but the header in line {} has {}. {}.", mRecord.line,
                      fields.size(), fields.size() == 1 ? "field" : "fields", mLayout.headerLine,
                      mNames.size(), advice);
    }
}

TextPieces tidied(TextPieces text, const TableLayout& layout) {
    return [tidier = std::make_shared<Tidier>(std::move(text), layout)] {
        return tidier->nextPiece();
    };
}

}  // namespace midtone
