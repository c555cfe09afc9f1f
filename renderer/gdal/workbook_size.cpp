#include "renderer/gdal/workbook_size.h"

#include <cpl_string.h>
#include <cpl_vsi.h>
#include <expat.h>

#include <algorithm>
#include <memory>
#include <string_view>
#include <utility>
#include <vector>

#include "engine/base/errors.h"
#include "engine/base/limits.h"
#include "engine/base/number_text.h"
#include "renderer/gdal/file_text.h"

namespace midtone {
namespace {

constexpr const char* kWayOut = "Save the sheet as CSV, which has no such limit.";
constexpr double kMostColumnsOfGdal = 2000;
constexpr double kLongestGapOfGdal = 10'000;
constexpr double kLargestGapOfGdal = 100'000;

/// Adds up what the XML of a workbook would take in GDAL. A sheet takes a cell for each of its rows
/// and columns, and a shared or repeated text takes room each time.
class SheetMeter {
  public:
    void read(const std::string& file) {
        const std::unique_ptr<XML_ParserStruct, decltype(&XML_ParserFree)> parser(
            XML_ParserCreate(nullptr), XML_ParserFree);
        XML_SetUserData(parser.get(), this);
        XML_SetElementHandler(
            parser.get(),
            [](void* self, const char* name, const char** attributes) {
                static_cast<SheetMeter*>(self)->start(localName(name), attributes);
            },
            [](void* self, const char* name) {
                static_cast<SheetMeter*>(self)->end(localName(name));
            });
        XML_SetCharacterDataHandler(parser.get(), [](void* self, const char* text, int size) {
            static_cast<SheetMeter*>(self)->add({text, static_cast<std::size_t>(size)});
        });
        const TextPieces pieces = bytesOf(file);
        for (std::string_view piece = pieces();
             !piece.empty() && XML_Parse(parser.get(), piece.data(), static_cast<int>(piece.size()),
                                         0) == XML_STATUS_OK;
             piece = pieces()) {
            check();
        }
    }

    [[nodiscard]] bool hasRemoteValues() const noexcept { return mIsOutOfReach; }

  private:
    static std::string_view localName(std::string_view name) {
        return name.substr(name.find(':') + 1);
    }

    static std::string_view attribute(const char** attributes, std::string_view name) {
        for (; *attributes != nullptr; attributes += 2) {
            if (localName(attributes[0]) == name) {
                return attributes[1];
            }
        }
        return {};
    }

    static double countIn(std::string_view text, double usual) {
        return text.empty() ? usual : std::max(1.0, parseNumber(text).value_or(usual));
    }

    /// Gives 28 for AB7.
    static double columnIn(std::string_view reference, double usual) {
        double column = 0;
        for (const char letter : reference.substr(0, reference.find_first_of("0123456789"))) {
            column = 26 * column + (letter - 'A' + 1);
        }
        return column > 0 ? column : usual;
    }

    void start(std::string_view name, const char** attributes) {
        if (name == "c") {
            mColumn = columnIn(attribute(attributes, "r"), mColumn + 1);
            mIsShared = attribute(attributes, "t") == "s";
            mIndex.clear();
            // GDAL keeps an empty cell that has a format, but not in a column past its own limit.
            mColumns = std::max(mColumns, mColumn <= kMostColumnsOfGdal ? mColumn : 0);
        } else if (name == "v" || name == "is") {
            mIsOutOfReach = mIsOutOfReach || mIsPastAGap || mColumn > kMostColumnsOfGdal;
            mColumns = std::max(mColumns, mColumn);
        } else if (name == "row") {
            // It fills only a short gap with empty rows.
            const double step = countIn(attribute(attributes, "r"), mRow + 1) - mRow;
            mRows += step > 1 && step <= kLongestGapOfGdal ? step : 1;
            mIsPastAGap = mIsPastAGap || step > kLongestGapOfGdal ||
                          (step - 1) * mColumns > kLargestGapOfGdal;
            mRow += step;
            mColumn = 0;
        } else if (name == "si") {
            mSharedSizes.push_back(0);
            mIsInSharedText = true;
        } else if (name == "table-cell" || name == "covered-table-cell") {
            mColumnRepeats = countIn(attribute(attributes, "number-columns-repeated"), 1);
            mColumn += mColumnRepeats;
            if (!attribute(attributes, "value-type").empty()) {
                mRows = std::max(mRows, mRow);
                mColumns = std::max(mColumns, mColumn);
            }
        } else if (name == "table-row") {
            mRowRepeats = countIn(attribute(attributes, "number-rows-repeated"), 1);
            mRow += mRowRepeats;
            mColumn = 0;
        } else if (name == "sheetData" || name == "table") {
            mEarlierCells += mRows * mColumns;
            mRow = mRows = mColumns = 0;
            mIsPastAGap = false;
        }
    }

    void end(std::string_view name) {
        if (name == "c" && std::exchange(mIsShared, false)) {
            const double index = parseNumber(mIndex).value_or(-1);
            const bool isKnown = index >= 0 && index < static_cast<double>(mSharedSizes.size());
            mBytes += isKnown ? mSharedSizes[static_cast<std::size_t>(index)] : 0;
        }
        mIsInSharedText = mIsInSharedText && name != "si";
    }

    void add(std::string_view text) {
        constexpr std::size_t kLongestIndex = 20;
        if (mIsShared) {
            mIndex += mIndex.size() < kLongestIndex ? text : "";
            return;
        }
        if (mIsInSharedText) {
            mSharedSizes.back() += static_cast<float>(text.size());
        }
        mBytes += static_cast<double>(text.size()) * mRowRepeats * mColumnRepeats;
    }

    void check() const {
        const double cells =
            std::max(mEarlierCells + mRows * mColumns, static_cast<double>(mSharedSizes.size()));
        if (cells > limits::kWorkbookCells) {
            throw BadData(
                "Its sheets' rows times their columns are over the limit of {} million "
                "cells. {}",
                limits::kWorkbookCells / 1'000'000, kWayOut);
        }
        if (mBytes > limits::kWorkbookTextMebibytes << 20) {
            throw BadData("Its cells hold over the limit of {} MiB of text. {}",
                          limits::kWorkbookTextMebibytes, kWayOut);
        }
    }

    // Doubles, since a file may claim any number.
    double mRow = 0;
    double mColumn = 0;
    double mRowRepeats = 1;
    double mColumnRepeats = 1;
    double mRows = 0;
    double mColumns = 0;
    double mEarlierCells = 0;
    double mBytes = 0;
    std::vector<float> mSharedSizes;
    bool mIsInSharedText = false;
    bool mIsShared = false;
    bool mIsPastAGap = false;
    bool mIsOutOfReach = false;
    std::string mIndex;
};

vsi_l_offset sizeOf(const std::string& file) {
    VSIStatBufL status;
    return VSIStatL(file.c_str(), &status) == 0 ? static_cast<vsi_l_offset>(status.st_size) : 0;
}

}  // namespace

Reach checkWorkbookSize(const std::string& name) {
    const std::string archive = "/vsizip/{" + name + "}";
    const CPLStringList members(VSIReadDirRecursive(archive.c_str()));
    std::vector<std::string> parts;
    vsi_l_offset unpacked = 0;
    for (int i = 0; i < members.size(); ++i) {
        const std::string_view member = members[i];
        if (member == "content.xml" || (member.starts_with("xl/") && member.ends_with(".xml") &&
                                        (member.starts_with("xl/worksheets/") ||
                                         member.find('/', 3) == std::string_view::npos))) {
            // The shared texts come first, since the sheets refer to them.
            parts.insert(member.starts_with("xl/worksheets/") ? parts.end() : parts.begin(),
                         archive + "/" + members[i]);
            unpacked += sizeOf(archive + "/" + members[i]);
        }
    }
    if (unpacked > limits::kSmallWorkbookMebibytes << 20 &&
        unpacked / limits::kWorkbookRatio > sizeOf(name)) {
        throw BadData("It unpacks to {} MiB, which is over the limit of {} times its size. {}",
                      unpacked >> 20, limits::kWorkbookRatio, kWayOut);
    }
    SheetMeter meter;
    for (const std::string& part : parts) {
        meter.read(part);
    }
    return meter.hasRemoteValues() ? Reach::Far : Reach::Near;
}

}  // namespace midtone
