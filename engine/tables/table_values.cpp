#include "engine/tables/table_values.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "engine/base/errors.h"
#include "engine/base/number_text.h"
#include "engine/base/text.h"
#include "engine/tables/field_names.h"

namespace midtone {
namespace {

DecimalMark decimalMarkOf(Table& table, int index) {
    const Table::Field& field = table.fields.at(static_cast<std::size_t>(index));
    DecimalGuess guess(field.name, table.trustsPoints);
    // A stored number shows that an expression gives numbers.
    for (table.rewind(); field.mayHoldText && !table.expectsPlainNumbers && table.next() &&
                         std::isnan(table.number(index).value_or(NAN));) {
        guess.add(table.text(index));
    }
    return guess.mark();
}

/// Whether the text is a number that nobody would miss the spelling of.
bool isBareNumber(std::string_view text) {
    constexpr std::size_t kMostExactDigits = 15;
    const std::string_view digits =
        text.substr(std::min(text.find_first_not_of("+-"), text.size()));
    const std::size_t whole = std::min(digits.find_first_not_of("0123456789"), digits.size());
    return digits.find_first_not_of("0123456789.,eE+-") == std::string_view::npos &&
           digits.find_first_of(".,") == digits.find_last_of(".,") && whole <= kMostExactDigits &&
           (whole < 2 || digits[0] != '0') && !isMissingToken(text);
}

}  // namespace

int findField(const Table& table, std::string_view option, const std::optional<std::string>& name) {
    std::vector<std::string> names(table.fields.size());
    std::ranges::transform(table.fields, names.begin(), &Table::Field::name);
    if (const auto index = name ? findName(names, *name) : std::nullopt) {
        return static_cast<int>(*index);
    }
    if (names.empty()) {
        throw BadData("The layer {} has no fields, so there are no values to fit.", table.name);
    }
    throw BadOption("The layer {} has {}. Set {} to one of: {}.", table.name,
                    name ? fmt::format("no field \"{}\"", *name) : "no chosen field", option,
                    namesNear(names, name.value_or("")));
}

NumberField::NumberField(Table& table, int index, const ValueOptions& options)
    : mTable(&table),
      mIndex(index),
      mMark(options.decimal ? *options.decimal : decimalMarkOf(table, index)) {}

double NumberField::value() const {
    if (const auto stored = mTable->number(mIndex)) {
        return *stored;
    }
    const std::string_view written = mTable->text(mIndex);
    if (mTable->expectsPlainNumbers && !parseNumber(written) && !isMissingToken(written)) {
        throw NotPlain();
    }
    const auto number = numberInText(written, mMark);
    if (!number && mTable->refusesText) {
        throw BadData(
            "The field {} holds \"{}\" in feature {}, which is not a number with a "
            "decimal {}. Choose another field, or leave such features out with where.",
            mTable->fields.at(static_cast<std::size_t>(mIndex)).name, excerpt(trimmed(text())),
            mTable->featureId(), nameOf(mMark));
    }
    return number.value_or(NAN);
}

std::string_view NumberField::text() const {
    return mTable->number(mIndex) ? "" : mTable->text(mIndex);
}

TableValues::TableValues(Table& table, const ValueOptions& options)
    : mField(table, findField(table, "field", options.field), options),
      mNoData(options.nodata.value_or(std::vector<double>())),
      mTimes(options.times.value_or(1)) {
    if (options.divideBy) {
        mDivisor.emplace(table, findField(table, "divide-by", options.divideBy), options);
    }
}

double TableValues::take() {
    const double own = mField.value();
    const bool isNoData = std::ranges::find(mNoData, own) != mNoData.end();
    const double divisor = mDivisor && !isNoData ? mDivisor->value() : 1;
    const double value = isNoData || divisor == 0 ? NAN : own / divisor * mTimes;
    mMissing.add(value, std::isnan(own) ? mField.text() : "");
    return value;
}

std::vector<std::optional<NumberType>> numberTypesOf(Table& table) {
    struct Column {
        DecimalGuess guess;
        bool isOfNumbers = true;
        bool isEmpty = true;
        bool isWhole = true;
    };
    std::vector<Column> columns(table.fields.size(), {{"", table.trustsPoints}});
    const bool hasOnlyText = std::ranges::all_of(table.fields, &Table::Field::mayHoldText);
    for (table.rewind(); hasOnlyText && table.next();) {
        for (int i = 0; Column & column : columns) {
            if (const std::string_view text = trimmed(table.text(i++)); !text.empty()) {
                column.isOfNumbers =
                    column.isOfNumbers && isBareNumber(text) && column.guess.add(text);
                column.isEmpty = false;
                column.isWhole = column.isWhole && text.find_first_of(".,eE") == std::string::npos;
            }
        }
    }
    std::vector<std::optional<NumberType>> types(columns.size());
    for (std::size_t i = 0; i < columns.size(); ++i) {
        try {
            if (columns[i].isOfNumbers && !columns[i].isEmpty) {
                types[i] = {columns[i].isWhole, columns[i].guess.mark()};
            }
        } catch (const BadData&) {
            // It stays text, which loses nothing.
        }
    }
    return types;
}

}  // namespace midtone
