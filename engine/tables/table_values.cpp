#include "engine/tables/table_values.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "engine/base/errors.h"
#include "engine/base/number_text.h"
#include "engine/base/text.h"
#include "engine/tables/field_names.h"

namespace midtone {

namespace {

std::vector<TotalWatch::Cell> textsOfRow(Table& table, std::int64_t id) {
    std::vector<TotalWatch::Cell> cells;
    for (table.rewind(); cells.empty() && table.next();) {
        for (int i = 0; table.featureId() == id && std::cmp_less(i, table.fields.size()); ++i) {
            cells.push_back({table.fields[static_cast<std::size_t>(i)].name,
                             std::string(table.number(i) ? "" : table.text(i))});
        }
    }
    return cells;
}

}  // namespace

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
        column.add(written);
        if (table.hasNumbersAsText && written.find('.') != std::string_view::npos &&
            parseNumber(written)) {
            withPoint = written;
        }
    }
    mSpelling = column.spelling();
    if (mSpelling.mark == DecimalMark::Comma && !withPoint.empty() && !options.decimal) {
        throw BadData(
            "The field {} has text with a decimal comma, and cells such as {} that may be true "
            "numbers. Make them all numbers, or set decimal to comma if the point parts thousands.",
            field.name, withPoint);
    }
    mNotes = column.notes();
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

TableValues::TableValues(Table& table, const ValueOptions& options)
    : mTable(&table),
      mField(table, findField(table, "field", options.field), options),
      mNoData(options.nodata.value_or(std::vector<double>())),
      mTimes(options.times.value_or(1)) {
    if (options.divideBy) {
        mDivisor.emplace(table, findField(table, "divide-by", options.divideBy), options);
    }
}

std::vector<int> TableValues::fields() const {
    return {mField.index(), mDivisor.value_or(mField).index()};
}

double TableValues::take() {
    const double own = mField.value();
    const bool isNoData = std::ranges::find(mNoData, own) != mNoData.end();
    const double divisor = mDivisor && !isNoData ? mDivisor->value() : 1;
    const double value = isNoData || divisor == 0 ? NAN : own / divisor * mTimes;
    mMissing.add(value, std::isnan(own) ? mField.text() : "");
    mHasMetNoData = mHasMetNoData || isNoData;
    if (!std::isnan(value)) {
        mFills.add(own);
        mTotals.add(own, mTable->featureId());
    }
    return value;
}

Notes TableValues::notes() const {
    Notes notes = mTable->notes;
    append(notes, mField.notes());
    append(notes, mDivisor ? mDivisor->notes() : Notes());
    append(notes, mMissing.notes());
    append(notes, fillNotes(mFills.fills(), mNoData));
    if (!mNoData.empty() && !mHasMetNoData) {
        notes.push_back(unmatchedNote(mNoData));
    }
    append(notes, mTotals.notes([this](std::int64_t id) { return textsOfRow(*mTable, id); }));
    return notes;
}

}  // namespace midtone
