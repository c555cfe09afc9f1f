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
    /// How many records have a field that ends in a lone quote, as if one was cut in two.
    std::size_t torn = 0;
};

bool isTorn(const std::string& field) {
    return field.ends_with('"') && std::ranges::count(field, '"') == 1;
}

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
        cut.torn += std::ranges::any_of(record.fields, isTorn) ? 1 : 0;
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
        Cut cut = cutBy(separator, text, wantedField);
        if (cut.agreeing > best.agreeing ||
            (cut.agreeing == best.agreeing && cut.agreeing > 0 && cut.torn == 0 && best.torn > 0)) {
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

/// Counts a row's different words above columns of numbers. A row with a number has none.
std::size_t countDescriptions(const Record& row, std::span<const Record> below) {
    std::set<std::string> words;
    for (std::size_t i = 0; i < row.fields.size(); ++i) {
        const std::string& text = row.fields[i];
        const auto numbers = std::ranges::count_if(below, [i](const Record& record) {
            return i < record.fields.size() && isNumber(record.fields[i]);
        });
        if (isNumber(text)) {
            return 0;
        }
        // Marks such as "(D)" and ": u" are shorter.
        if (2 * numbers > std::ssize(below) && trimmed(text).size() > 4 && !isMissingToken(text)) {
            words.insert(text);
        }
    }
    return words.size();
}

/// Gives the number in "4", "(4)" or "4=2+3".
std::optional<double> numberOfColumn(std::string_view text) {
    text.remove_prefix(text.starts_with('(') && text.ends_with(')') ? 1 : 0);
    const std::string_view digits = trimmed(text.substr(0, text.find_first_of("=()")));
    return digits.find_first_not_of("0123456789") == std::string_view::npos ? parseNumber(digits)
                                                                            : std::nullopt;
}

/// Such as "(1),(2),(3)", or "A,B,1,2". Bare ones might be data, unless one stands above names.
bool numbersColumns(const Record& row, std::span<const Record> below) {
    const auto holdsNames = [below](std::size_t i) {
        return std::ranges::all_of(below, [i](const Record& other) {
            return i < other.fields.size() && trimmed(other.fields[i]).size() > 1 &&
                   !isNumber(other.fields[i]) && !isMissingToken(other.fields[i]);
        });
    };
    // An extract may lack a few of its table's columns.
    constexpr double kLongestStep = 3;
    std::size_t letters = 0;
    double last = 0;
    bool isNoData = false;
    for (std::size_t i = 0; i < row.fields.size(); ++i) {
        const std::string_view text = trimmed(row.fields[i]);
        const double number = numberOfColumn(text).value_or(0);
        if (i == letters && text == std::string(1, static_cast<char>('A' + i))) {
            ++letters;
        } else if (number > last && number <= last + (last > 0 ? kLongestStep : 1)) {
            last = number;
            isNoData = isNoData || !parseNumber(text);
        } else {
            return false;
        }
        isNoData = isNoData || ((i > 0 || row.fields.size() > 2) && holdsNames(i));
    }
    return isNoData && row.fields.size() > letters + 1;
}

/// Whether a row's words tell apart the columns that have one name, as "mean" and "max" do.
bool partsEqualNames(const Record& row, const std::vector<std::string>& names) {
    std::set<std::string> alone;
    std::set<std::pair<std::string, std::string>> pairs;
    std::size_t named = 0;
    for (std::size_t i = 0; i < std::min(names.size(), row.fields.size()); ++i) {
        if (!names[i].empty()) {
            ++named;
            alone.insert(names[i]);
            pairs.emplace(names[i], row.fields[i]);
        }
    }
    return alone.size() < named && pairs.size() == named &&
           std::ranges::none_of(row.fields, isNumber);
}

/// Whether a text is a year, or a unit. One that looks like an amount stands for thousands.
bool isYearOrUnit(const std::string& text) {
    if (const auto number = parseNumber(text); number && !std::isnan(*number)) {
        return *number >= 1800 && *number <= 2200 && trimmed(text).size() == 4;
    }
    const bool namesThousands = text.find("000") != std::string::npos;
    return trimmed(text).empty() || (!isMissingToken(text) && (!isNumber(text) || namesThousands) &&
                                     text.find_first_of(".,") == std::string::npos);
}

/// Whether a row lacks the name that all others have, and holds only years and units.
bool qualifiesColumns(const Record& row, std::span<const Record> below) {
    const auto isNamed = [](const Record& record) {
        return !trimmed(record.fields[0]).empty() && !isNumber(record.fields[0]);
    };
    const auto isLikeRow = [&](const Record& record) {
        return std::all_of(record.fields.begin() + 1, record.fields.end(), isYearOrUnit);
    };
    return trimmed(row.fields[0]).empty() && isLikeRow(row) &&
           std::ranges::all_of(below, isNamed) && !isLikeRow(below.front());
}

bool hasDigits(const std::string& text) {
    return text.find_first_of("0123456789") != std::string::npos;
}

/// Whether a row spells out a column's name, as "Area name" does NAME, where those below do not.
bool spellsOutAName(const Record& row, const std::vector<std::string>& names,
                    std::span<const Record> below) {
    for (std::size_t i = 0; i < names.size(); ++i) {
        const std::string name = wordsOf(names[i]);
        const auto placeIn = [&](const Record& record) {
            return i < record.fields.size()
                       ? wordsOf(record.fields[i]).find(name.substr(0, name.size() - 1))
                       : std::string::npos;
        };
        const std::size_t place = placeIn(row);
        const auto spellsItAlike = [&](const Record& other) {
            return place == 0 ? placeIn(other) == 0 : placeIn(other) != std::string::npos;
        };
        if (name.size() > 4 && place != std::string::npos &&
            std::ranges::none_of(below, spellsItAlike)) {
            return true;
        }
    }
    return false;
}

/// Whether a row is named as one of those below it is. Words such as "pending review" then stand
/// for its missing numbers.
bool isNamedLikeData(const Record& row, std::span<const Record> below) {
    const auto isLikeItsName = [&](const Record& other) {
        return !isNumber(other.fields[0]) && hasDigits(other.fields[0]) == hasDigits(row.fields[0]);
    };
    return !trimmed(row.fields[0]).empty() && std::ranges::any_of(below, isLikeItsName);
}

/// Whether a row starts with a word, where all those below it start with a code such as G12.
bool standsAboveCodes(const Record& row, std::span<const Record> below) {
    const auto startsWithCode = [](const Record& record) {
        return hasDigits(record.fields[0]) && !isNumber(record.fields[0]);
    };
    return !trimmed(row.fields[0]).empty() && !hasDigits(row.fields[0]) &&
           std::ranges::all_of(below, startsWithCode);
}

bool describesColumns(const Record& row, const std::vector<std::string>& names,
                      std::span<const Record> below) {
    const std::size_t descriptions = countDescriptions(row, below);
    if (descriptions == 1) {
        // A single word may well say why a number is missing, so it takes both signs.
        return spellsOutAName(row, names, below) && standsAboveCodes(row, below);
    }
    return descriptions > 1 && (spellsOutAName(row, names, below) || !isNamedLikeData(row, below));
}

bool isSecondHeader(const Record& row, const std::vector<std::string>& names,
                    std::span<const Record> below) {
    return describesColumns(row, names, below) || numbersColumns(row, below) ||
           qualifiesColumns(row, below) ||
           (partsEqualNames(row, names) && std::ranges::any_of(below, [](const Record& other) {
                return std::ranges::any_of(other.fields, isNumber);
            }));
}

std::string fieldName(std::string_view text, char separator) {
    // GDAL itself ends the header of a single column with a comma.
    text.remove_suffix(separator == kOneColumn && text.ends_with(',') ? 1 : 0);
    return text.find_first_of("\t\r\n") != std::string_view::npos ? onOneLine(text)
                                                                  : std::string(trimmed(text));
}

/// Joins two rows of a header where one alone leaves columns without a name of their own, as a
/// merged "Income" above "2016" and "2017" does. Other columns keep the name in the main row.
std::vector<std::string> joinedNames(std::vector<std::string> upper, std::vector<std::string> lower,
                                     bool isUpperMain) {
    upper.resize((isUpperMain ? upper : lower).size());
    lower.resize(upper.size());
    std::vector<std::string> joined = isUpperMain ? upper : lower;
    // A merged cell has its text in its first column.
    for (std::size_t i = 1; i < upper.size(); ++i) {
        upper[i] = upper[i].empty() && !lower[i].empty() && !lower[i - 1].empty() ? upper[i - 1]
                                                                                  : upper[i];
    }
    const auto& main = isUpperMain ? upper : lower;
    const std::multiset<std::string> all(main.begin(), main.end());
    for (std::size_t i = 0; i < joined.size(); ++i) {
        if (main[i].empty() || std::next(all.lower_bound(main[i])) != all.upper_bound(main[i])) {
            joined[i] = trimmed(upper[i] + " " + lower[i]);
        }
    }
    return joined;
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
            layout.names = joinedNames(layout.names, namesIn(header[1], cut.separator), true);
        }
        for (auto above = header; above != cut.records.begin() && (--above)->filledCount() > 1 &&
                                  !startsAsComment(*above) && cut.separator != ' ';) {
            layout.names = joinedNames(namesIn(*above, cut.separator), layout.names, false);
        }
    }
    return layout;
}

}  // namespace midtone
