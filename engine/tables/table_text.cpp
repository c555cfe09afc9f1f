#include "engine/tables/table_text.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <set>
#include <span>
#include <utility>

#include "engine/base/number_text.h"
#include "engine/base/text.h"
#include "engine/tables/field_names.h"
#include "engine/tables/number_column.h"
#include "engine/tables/written_number.h"

namespace midtone {
namespace {

constexpr std::size_t kRecordsToJudgeBy = 300;
constexpr char kOneColumn = '\n';

bool names(const Record& record, std::string_view field) {
    return !field.empty() && std::ranges::any_of(record.fields, [&](const std::string& name) {
        return isSameName(name, field);
    });
}

/// The start of a text, cut by one separator.
struct Cut {
    char separator;
    /// Without the empty ones.
    std::vector<Record> records{};
    /// The commonest number of fields, and how many records have it.
    std::size_t columns = 1;
    std::size_t agreeing = 0;
};

Cut cutBy(char separator, std::string_view text, std::string_view wantedField) {
    Cut cut{separator};
    RecordReader reader(piecesOf(text.substr(0, kBytesToJudgeBy)), separator);
    std::map<std::size_t, std::size_t> recordsWith;
    for (Record record; cut.records.size() < kRecordsToJudgeBy && reader.read(record);) {
        if (record.filledCount() == 0 ||
            (record.line == 1 && lowerCase(record.fields[0]).starts_with("sep="))) {
            continue;
        }
        cut.records.push_back(record);
        const std::size_t columns = record.fields.size();
        const bool counts =
            separator == kOneColumn
                ? isNumber(record.fields[0]) || isMissingToken(record.fields[0])
                : columns > 1 && (!startsAsComment(record) || names(record, wantedField));
        if (counts && ++recordsWith[columns] >= cut.agreeing) {
            cut.columns = columns;
            cut.agreeing = recordsWith[columns];
        }
    }
    return cut;
}

// Of equally good cuts the earlier wins, since decimal commas also cut every row alike.
Cut bestCut(std::string_view text, std::string_view wantedField) {
    if (lowerCase(text.substr(0, 4)) == "sep=" && text.size() > 4) {
        return cutBy(text[4], text, wantedField);
    }
    Cut best = cutBy(kOneColumn, text, wantedField);
    for (const char separator : {'\t', ';', '|', ','}) {
        if (Cut cut = cutBy(separator, text, wantedField); cut.agreeing > best.agreeing) {
            best = std::move(cut);
        }
    }
    // Blanks also stand within names and numbers, so they part fields only if nothing else will do.
    Cut byBlanks = cutBy(' ', text, wantedField);
    const auto findsField = [wantedField](const Cut& cut) {
        return std::ranges::any_of(
            cut.records, [&](const Record& record) { return names(record, wantedField); });
    };
    const bool isBetter = !findsField(best) &&
                          (best.agreeing == 0 ||
                           (findsField(byBlanks) && byBlanks.agreeing > 1 &&
                            (best.separator == kOneColumn || byBlanks.agreeing > best.agreeing)));
    return isBetter && byBlanks.agreeing > 0 ? byBlanks : best;
}

std::size_t headerLineOf(const Cut& cut, std::string_view wantedField) {
    const auto& records = cut.records;
    const auto holdsNumber = [](const Record& record) {
        return std::ranges::any_of(record.fields, isNumber);
    };
    const auto namesField = [&](const Record& record) {
        return 2 * record.filledCount() >= cut.columns && names(record, wantedField);
    };
    auto header = std::ranges::find_if(records, [&](const Record& record) {
        // The first column may have no name.
        const std::size_t named = record.filledCount() + (record.fields[0].empty() ? 1 : 0);
        return 2 * named > cut.columns && !startsAsComment(record);
    });
    // Rows that number or group the columns may stand above their names.
    while (header != records.end() && header + 1 != records.end() && !holdsNumber(header[1]) &&
           (header[1].filledCount() > header->filledCount() ||
            (cut.columns == 1 && !isMissingToken(header[1].fields[0])))) {
        ++header;
    }
    if (header == records.end() || !namesField(*header)) {
        const auto naming = std::ranges::find_if(records, [&](const Record& record) {
            return namesField(record) && record.fields.size() >= cut.columns;
        });
        header = naming != records.end() ? naming : header;
    }
    return header != records.end() ? header->line : 1;
}

/// Whether a row has different words, and no number, above columns of numbers.
bool describesColumns(const Record& row, std::span<const Record> below) {
    std::set<std::string> words;
    for (std::size_t i = 0; i < row.fields.size(); ++i) {
        const std::string& text = row.fields[i];
        const auto numbers = std::ranges::count_if(below, [i](const Record& record) {
            return i < record.fields.size() && isNumber(record.fields[i]);
        });
        if (isNumber(text)) {
            return false;
        }
        // Marks such as "(D)" and ": u" are shorter.
        if (2 * numbers > std::ssize(below) && trimmed(text).size() > 4 && !isMissingToken(text)) {
            words.insert(text);
        }
    }
    // The US Census parts its descriptions so.
    return words.size() > 1 ||
           (words.size() == 1 && words.begin()->find("!!") != std::string::npos);
}

/// Such as "(1),(2),(3)".
bool numbersColumns(const Record& row) {
    for (std::size_t i = 0; i < row.fields.size(); ++i) {
        if (trimmed(row.fields[i]) != fmt::format("({})", i + 1)) {
            return false;
        }
    }
    return row.fields.size() > 1;
}

/// Whether a row lacks the name that all others have, and holds only years and units such as
/// "£000".
bool qualifiesColumns(const Record& row, std::span<const Record> below) {
    const auto isNamed = [](const Record& record) {
        return !trimmed(record.fields[0]).empty() && !isNumber(record.fields[0]);
    };
    const auto isYearOrUnit = [](const std::string& text) {
        const double number = parseNumber(text).value_or(NAN);
        return (number >= 1800 && number <= 2200 && trimmed(text).size() == 4) ||
               trimmed(text).empty() ||
               (std::isnan(number) && !isMissingToken(text) &&
                (!isNumber(text) || text.find("000") != std::string::npos) &&
                text.find_first_of(".,") == std::string::npos);
    };
    const auto isLikeRow = [&](const Record& record) {
        return std::all_of(record.fields.begin() + 1, record.fields.end(), isYearOrUnit);
    };
    return trimmed(row.fields[0]).empty() && isLikeRow(row) &&
           std::ranges::all_of(below, isNamed) && !isLikeRow(below.front());
}

/// Whether a row is named as those below it are, and none of its words spells out its column's
/// name. Words such as "pending review" then stand for its missing numbers.
bool passesForData(const Record& row, const std::vector<std::string>& names,
                   std::span<const Record> below) {
    const auto hasDigits = [](const std::string& text) {
        return text.find_first_of("0123456789") != std::string::npos;
    };
    const auto isLikeItsName = [&](const Record& other) {
        return !isNumber(other.fields[0]) && hasDigits(other.fields[0]) == hasDigits(row.fields[0]);
    };
    for (std::size_t i = 0; i < std::min(names.size(), row.fields.size()); ++i) {
        const std::string name = wordsOf(names[i]);
        const std::string words = wordsOf(row.fields[i]);
        if ((name.size() > 4 && words.find(name.substr(0, name.size() - 1)) != std::string::npos) ||
            words.find("!!") != std::string::npos) {
            return false;
        }
    }
    return !trimmed(row.fields[0]).empty() && std::ranges::any_of(below, isLikeItsName);
}

bool isSecondHeader(const Record& row, const std::vector<std::string>& names,
                    std::span<const Record> below) {
    return (describesColumns(row, below) && !passesForData(row, names, below)) ||
           numbersColumns(row) || qualifiesColumns(row, below);
}

std::string fieldName(std::string_view text, char separator) {
    // GDAL itself ends the header of a single column with a comma.
    text.remove_suffix(separator == kOneColumn && text.ends_with(',') ? 1 : 0);
    return replaced(replaced(replaced(trimmed(text), "\t", " "), "\r", ""), "\n", " ");
}

}  // namespace

bool startsAsComment(const Record& record) {
    const std::string_view first = trimmed(record.fields.front());
    return (first.starts_with('#') && !isMissingToken(first)) || first.starts_with("//");
}

bool isNumber(const std::string& text) {
    const auto written = parseWrittenNumber(text);
    const std::string& digits = written ? written->digits : text;
    return !isMissingToken(digits) &&
           (numberInText(digits, DecimalMark::Point) || numberInText(digits, DecimalMark::Comma));
}

std::vector<std::string> namesIn(const Record& header, char separator) {
    std::vector<std::string> names;
    names.reserve(header.fields.size());
    for (const std::string& field : header.fields) {
        names.push_back(fieldName(field, separator));
    }
    // NumPy, GMT and gnuplot write their header as a comment.
    if (separator == ' ' && names.size() > 1 && names[0] == "#") {
        names.erase(names.begin());
    }
    return names;
}

TableLayout layoutOf(std::string_view text, std::string_view wantedField) {
    const Cut cut = bestCut(text, wantedField);

    TableLayout layout{cut.separator, headerLineOf(cut, wantedField)};
    const auto header = std::ranges::find(cut.records, layout.headerLine, &Record::line);
    if (header != cut.records.end()) {
        layout.names = namesIn(*header, cut.separator);
        if (cut.records.end() - header > 2 &&
            isSecondHeader(header[1], layout.names, {header + 2, cut.records.end()})) {
            layout.secondHeaderLine = header[1].line;
        }
    }
    return layout;
}

}  // namespace midtone
