#include "engine/tables/row_survey.h"

#include <algorithm>
#include <cmath>

#include "engine/tables/field_names.h"
#include "engine/tables/total_rows.h"

namespace midtone {

RowSurvey::RowSurvey(Table& table, ValueOptions options, std::vector<std::string> operands,
                     const LeftOut& known)
    : mTable(&table),
      mOptions(std::move(options)),
      mOperands(std::move(operands)),
      mSeen{OperandWatch(mOperands)} {
    leaveOut(known);
}

void RowSurvey::leaveOut(const LeftOut& more) {
    mLeftOut.merge(more);
    const auto& fields = mTable->fields;
    for (const RowName& name : more.totals) {
        const auto field = std::ranges::find_if(
            fields, [&name](const Table::Field& own) { return isSameName(own.name, name.field); });
        if (field != fields.end() && field->mayHoldText) {
            mTotalsByField[static_cast<int>(field - fields.begin())].insert(name.text);
        }
    }
}

std::vector<int> RowSurvey::fields() const {
    std::vector<int> fields;
    fields.reserve(mTotalsByField.size());
    for (const auto& named : mTotalsByField) {
        fields.push_back(named.first);
    }
    return fields;
}

bool RowSurvey::isTotal() const {
    return std::ranges::any_of(mTotalsByField, [this](const auto& named) {
        return named.second.contains(mTable->text(named.first));
    });
}

double RowSurvey::take(double value, std::span<const double> operands) {
    ++mSeen.rows;
    for (const double operand : operands) {
        value = !std::isnan(operand) && mLeftOut.fills.contains(operand) ? NAN : value;
        mSeen.hasMetNoData = mSeen.hasMetNoData ||
                             (mOptions.nodata && std::ranges::count(*mOptions.nodata, operand) > 0);
    }
    if (std::isnan(value)) {
        mSeen.hasMissing = true;
        return value;
    }
    mSeen.fills.add(operands);
    if (const double amount = operands.empty() ? value : operands[0]; amount > 0) {
        mSeen.sum += amount;
        mSeen.largest = std::max(mSeen.largest, amount);
    }
    return value;
}

Notes RowSurvey::settle(const Reading& reading) {
    Notes notes;
    const auto takeIn = [&](const Findings& found) {
        append(notes, found.notes);
        if (found.leftOut != LeftOut()) {
            leaveOut(found.leftOut);
            mSeen = {OperandWatch(mOperands)};
            reading.pass();
        }
    };
    reading.pass();
    // First, since a total widens the range that a fill value must stand apart from.
    if (reading.amount && mOptions.totals != Totals::Keep &&
        (mOptions.totals == Totals::Drop || mayHaveTotals(mSeen.rows, mSeen.sum, mSeen.largest))) {
        takeIn(findTotals(*mTable, reading.amountFields, reading.amount, mOptions));
    }
    if (reading.hidesFills) {
        takeIn(mSeen.fills.findings(mOptions));
    }
    return notes;
}

void RowSurvey::describe(Origin& origin) const {
    origin.leftOut.merge(mLeftOut);
    origin.addSignIf(mSeen.hasMissing, Sign::Missing);
    origin.addSignIf(mSeen.hasMetNoData, Sign::MetNoData);
}

}  // namespace midtone
