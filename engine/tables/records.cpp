#include "engine/tables/records.h"

#include <algorithm>
#include <utility>

#include "engine/base/errors.h"
#include "engine/base/limits.h"
#include "engine/base/text.h"

namespace midtone {

namespace {

// Columns that are lined up with blanks have any number of them between, before and after.
void startField(Record& record, char separator, bool isAtStart) {
    if (separator != ' ' || !isAtStart) {
        record.fields.emplace_back();
    }
}

void dropLastBlanks(Record& record, char separator) {
    if (separator == ' ' && record.fields.size() > 1 && record.fields.back().empty()) {
        record.fields.pop_back();
    }
}

}  // namespace

TextPieces piecesOf(std::string_view text) {
    return [text]() mutable { return std::exchange(text, {}); };
}

std::size_t Record::filledCount() const {
    return static_cast<std::size_t>(std::ranges::count_if(
        fields, [](const std::string& field) { return !trimmed(field).empty(); }));
}

RecordReader::RecordReader(TextPieces pieces, char separator)
    : mPieces(std::move(pieces)), mSeparator(separator) {}

std::optional<char> RecordReader::peek() {
    mRest = mRest.empty() ? mPieces() : mRest;
    return mRest.empty() ? std::nullopt : std::optional(mRest.front());
}

char RecordReader::take() {
    const char byte = mRest.front();
    mRest.remove_prefix(1);
    mLine += byte == '\n' || (byte == '\r' && peek() != '\n') ? 1 : 0;
    ++mBytesOfRecord;
    return byte;
}

bool RecordReader::takePlain(std::string& field) {
    const auto mayMeanSomething = [separator = mSeparator](char byte) {
        return byte == separator || byte == '"' || static_cast<unsigned char>(byte) <= '\r';
    };
    const auto length =
        static_cast<std::size_t>(std::ranges::find_if(mRest, mayMeanSomething) - mRest.begin());
    field.append(mRest.data(), length);
    mRest.remove_prefix(length);
    mBytesOfRecord += length;
    return length > 0;
}

void RecordReader::readQuoted(Record& record) {
    while (peek() && mBytesOfRecord <= limits::kRowBytes) {
        if (takePlain(record.fields.back())) {
            continue;
        }
        const char byte = take();
        if (byte == '"' && peek() != '"') {
            return;
        }
        if (byte == '"') {
            // It is doubled.
            take();
        }
        record.fields.back() += byte;
    }
    record.isUnclosed = true;
}

void RecordReader::checkLength(const Record& record) const {
    if (mBytesOfRecord > limits::kRowBytes || record.fields.size() > limits::kListItems) {
        throw BadData(
            "Line {} is too long for a row of a table, which may have {} MB and {} columns.",
            record.line, limits::kRowBytes / 1'000'000, limits::kColumns);
    }
}

bool RecordReader::read(Record& record) {
    if (!peek()) {
        return false;
    }
    record.fields.assign(1, {});
    record.line = mLine;
    record.isUnclosed = false;
    mBytesOfRecord = 0;
    for (bool isAtStart = true; peek() && !record.isUnclosed;) {
        if (mRest.front() != ' ' && takePlain(record.fields.back())) {
            isAtStart = false;
            checkLength(record);
            continue;
        }
        const char byte = take();
        if (byte == '\n' || (byte == '\r' && peek() != '\n')) {
            break;
        }
        std::string& field = record.fields.back();
        if (byte == mSeparator) {
            startField(record, mSeparator, isAtStart);
        } else if (byte == '"' && isAtStart) {
            field.clear();
            readQuoted(record);
        } else if (byte != '\r') {
            field += byte == '\0' ? ' ' : byte;
        }
        isAtStart = byte == mSeparator || (isAtStart && byte == ' ');
        checkLength(record);
    }
    dropLastBlanks(record, mSeparator);
    return true;
}

}  // namespace midtone
