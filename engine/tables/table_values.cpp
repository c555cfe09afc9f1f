#include "engine/tables/table_values.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

#include "engine/base/errors.h"
#include "engine/base/number_text.h"
#include "engine/base/text.h"
#include "engine/tables/field_names.h"

namespace midtone {

namespace {

/// Gives the decimal mark that the first rows of the other fields need, if they agree.
std::optional<DecimalMark> markOfOthers(Table& table, int own) {
    constexpr std::size_t kMostFields = 200;
    constexpr int kMostRows = 1000;
    std::vector<std::optional<DecimalGuess>> guesses(std::min(kMostFields, table.fields.size()),
                                                     DecimalGuess("", false));
    table.rewind();
    for (int row = 0; row < kMostRows && table.next(); ++row) {
        for (int field = 0; auto& guess : guesses) {
            if (guess &&
                (field == own || table.number(field) || !guess->add(trimmed(table.text(field))))) {
                guess.reset();
            }
            ++field;
        }
    }
    std::set<DecimalMark> marks;
    for (const auto& guess : guesses) {
        if (const auto mark = guess ? guess->neededMark() : std::nullopt) {
            marks.insert(*mark);
        }
    }
    return marks.size() == 1 ? std::optional(*marks.begin()) : std::nullopt;
}

[[noreturn]] void refuseBytes(const Table& table, const std::string& subject) {
    if (table.takesEncoding) {
        refuseEncoding(subject);
    }
    throw BadData(
        "{} is not in UTF-8, and encoding is only for tables in text and Shapefiles. Mend "
        "the text, or convert the file to one of those, and name its encoding, such as CP1252.",
        subject);
}

std::vector<std::string> operandsIn(const ValueOptions& options) {
    std::vector<std::string> names{options.field.value_or("")};
    names.insert(names.end(), options.divideBy ? 1 : 0, options.divideBy.value_or(""));
    return names;
}

}  // namespace

void checkNamesAreUtf8(const Table& table) {
    if (!std::ranges::all_of(table.fields, isUtf8, &Table::Field::name)) {
        refuseBytes(table, "The header of " + table.name);
    }
}

void checkIsUtf8(const Table& table, int field, std::string_view text) {
    if (!isUtf8(text)) {
        refuseBytes(
            table, fmt::format("In {}, the {} \"{}\"", table.name,
                               withValidUtf8(table.fields.at(static_cast<std::size_t>(field)).name),
                               withValidUtf8(excerpt(text))));
    }
}

int findField(const Table& table, std::string_view option, const std::optional<std::string>& name) {
    std::vector<std::string> names(table.fields.size());
    std::ranges::transform(table.fields, names.begin(), &Table::Field::name);
    if (const auto index = name ? findName(names, *name) : std::nullopt) {
        return static_cast<int>(*index);
    }
    for (std::size_t i = 0; name && !trimmed(*name).empty() && i < names.size(); ++i) {
        if (isSameName(table.fields[i].alias, *name)) {
            return static_cast<int>(i);
        }
    }
    if (names.empty()) {
        throw BadData("The layer {} has no fields, so there are no values to fit.", table.name);
    }
    checkNamesAreUtf8(table);
    throw BadOption("The layer {} has {}. Set {} to one of: {}.", table.name,
                    name ? fmt::format("no field \"{}\"", *name) : "no chosen field", option,
                    namesNear(names, name.value_or("")));
}

NumberField::NumberField(Table& table, int index, const ValueOptions& options)
    : mTable(&table), mIndex(index) {
    const Table::Field& field = table.fields.at(static_cast<std::size_t>(index));
    TextColumn column(field.name, table.trustsPoints, options.decimal);
    std::string withPoint;
    const bool needsPass = field.mayHoldText && !table.expectsPlainNumbers;
    if (needsPass) {
        table.rewindFor({index});
    }
    // A stored number shows that an expression gives numbers.
    while (needsPass && table.next() && std::isnan(table.number(index).value_or(NAN))) {
        const std::string_view written = table.text(index);
        checkIsUtf8(table, index, written);
        column.add(written);
        if (table.hasNumbersAsText && written.find('.') != std::string_view::npos &&
            parseNumber(written)) {
            withPoint = written;
        }
    }
    const auto shown = column.isAmbiguous() ? markOfOthers(table, index) : std::nullopt;
    if (shown) {
        mNotes.push_back(column.takeMarkOfOthers(*shown));
    }
    mSpelling = column.spelling();
    if (mSpelling.mark == DecimalMark::Comma && !withPoint.empty() && !options.decimal) {
        throw BadData(
            "The field {} has text with a decimal comma, and cells such as {} that may be true "
            "numbers. Make them all numbers, or set decimal to comma if the point parts thousands.",
            field.name, withPoint);
    }
    append(mNotes, column.notes());
    mNeedsReading = !column.isPlain() || column.hasGaps();
    mHasCodes = column.hasCodes();
}

double NumberField::value() const {
    if (const auto stored = mTable->number(mIndex)) {
        return *stored;
    }
    const std::string_view written = mTable->text(mIndex);
    if (mTable->expectsPlainNumbers && !parseNumber(written) && !isMissingToken(written)) {
        throw NotPlain();
    }
    return mSpelling.read(written);
}

std::string_view NumberField::text() const {
    return mTable->number(mIndex) ? "" : mTable->text(mIndex);
}

TableValues::TableValues(Table& table, const ValueOptions& options, const LeftOut& known)
    : mTable(&table),
      mField(table, findField(table, "field", options.field), options),
      mOptions(options),
      mSurvey(table, options, operandsIn(options), known) {
    if (options.divideBy) {
        mDivisor.emplace(table, findField(table, "divide-by", options.divideBy), options);
    }
}

std::map<int, DecimalMark> TableValues::marks() const {
    std::map<int, DecimalMark> marks{{mField.index(), mField.mark()}};
    if (mDivisor) {
        marks[mDivisor->index()] = mDivisor->mark();
    }
    return marks;
}

std::vector<int> TableValues::fields() const {
    std::vector<int> fields = mSurvey.fields();
    fields.insert(fields.end(), {mField.index(), mDivisor ? mDivisor->index() : mField.index()});
    return fields;
}

double TableValues::take() {
    if (isTotal()) {
        return NAN;
    }
    const std::array both{mField.value(), mDivisor ? mDivisor->value() : 1};
    const auto operands = std::span(both).first(mDivisor ? 2 : 1);
    const bool isNoData =
        mOptions.nodata && std::ranges::find_first_of(operands, *mOptions.nodata) != operands.end();
    const double value =
        isNoData || both[1] == 0 ? NAN : both[0] / both[1] * mOptions.times.value_or(1);
    mMissing.add(value, std::isnan(both[0]) ? mField.text() : "");
    return mSurvey.take(value, operands);
}

void TableValues::settle(const std::function<void()>& pass, bool aggregates) {
    const auto amount = [this] {
        const double own = mField.value();
        return mOptions.nodata && std::ranges::count(*mOptions.nodata, own) > 0 ? NAN : own;
    };
    // A total has no place to be gathered at, while a shop called Total has.
    const bool seeksTotals = !aggregates || mOptions.totals;
    mFindings = mSurvey.settle({[&] {
                                    mMissing = {};
                                    pass();
                                },
                                seeksTotals ? std::function(amount) : nullptr,
                                {mField.index()},
                                aggregates || mDivisor});
}

Notes TableValues::notes() const {
    Notes notes = mTable->notes;
    append(notes, mField.notes());
    append(notes, mDivisor ? mDivisor->notes() : Notes());
    append(notes, mMissing.notes());
    append(notes, mFindings);
    return notes;
}

Origin TableValues::origin(std::string_view file) const {
    const auto nameOf = [this](const NumberField& field) {
        return mTable->fields[static_cast<std::size_t>(field.index())].name;
    };
    Origin origin = Origin::of(ValueKind::Features, mOptions, file);
    origin.options.field = nameOf(mField);
    if (mDivisor) {
        origin.options.divideBy = nameOf(*mDivisor);
    } else {
        origin.addFormat(CellFormat().with(mOptions));
    }
    if (mField.needsReading() || (mDivisor && mDivisor->needsReading())) {
        origin.textMark = std::max(mField.mark(), mDivisor ? mDivisor->mark() : mField.mark());
    }
    mSurvey.describe(origin);
    return origin;
}

}  // namespace midtone
