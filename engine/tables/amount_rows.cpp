#include "engine/tables/amount_rows.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "engine/base/number_text.h"
#include "engine/tables/number_column.h"

namespace midtone {
namespace {

constexpr std::size_t kMostNamedRows = 20'000;

/// A fill value is no part of a sum.
double summable(double number) {
    return std::isfinite(number) && !(isUsualFill(number) && (number < 0 || number > 1e19)) ? number
                                                                                            : 0;
}

}  // namespace

AmountReader::AmountReader(Table& table, const std::vector<int>& amountFields)
    : mTable(table), mWanted(amountFields) {
    for (int field = 0; std::cmp_less(field, std::min(kFieldsForTotals, table.fields.size()));
         ++field) {
        if (std::ranges::count(amountFields, field) == 0) {
            mOthers.push_back(field);
            mWanted.push_back(field);
        }
    }
}

template <typename Visit>
void AmountReader::forEachRow(Visit visit) {
    std::size_t place = 0;
    for (mTable.rewindFor(mWanted); mTable.next(); ++place) {
        visit(place);
    }
}

std::string_view AmountReader::textOf(int field) const {
    return mTable.number(field) ? "" : mTable.text(field);
}

RowName AmountReader::nameIn(int field) const {
    return {mTable.fields[static_cast<std::size_t>(field)].name, std::string(textOf(field))};
}

std::optional<std::vector<int>> AmountReader::fieldsWithWords() {
    bool hasNames = false;
    std::map<int, std::size_t> counts;
    std::size_t rows = 0;
    const auto mayHoldText = [this](int field) {
        return mTable.fields[static_cast<std::size_t>(field)].mayHoldText;
    };
    if (std::ranges::any_of(mOthers, mayHoldText)) {
        forEachRow([&](std::size_t place) {
            rows = place + 1;
            for (const int field : mOthers) {
                const std::string_view text = textOf(field);
                hasNames = hasNames || (!text.empty() && !parseNumber(text));
                counts[field] += !text.empty() && wordingOf(text) != Wording::None ? 1 : 0;
            }
        });
    }
    std::vector<int> fields;
    for (const auto& [field, count] : counts) {
        if (count > 0 && 2 * count <= rows && count <= kMostNamedRows) {
            fields.push_back(field);
        }
    }
    return hasNames ? std::optional(fields) : std::nullopt;
}

double AmountReader::numberIn(int field) const {
    if (const auto stored = mTable.number(field)) {
        return summable(*stored);
    }
    const std::string_view text = mTable.text(field);
    const auto own =
        numberInText(text, mTable.trustsPoints ? DecimalMark::Point : DecimalMark::Comma);
    return summable(own ? *own : numberInText(text, DecimalMark::Point).value_or(0));
}

void AmountReader::addToGroups(double amount, std::map<RowName, AmountRows::Group>& groups) const {
    for (const int field : mOthers) {
        if (mTable.fields[static_cast<std::size_t>(field)].mayHoldText && !mTable.number(field) &&
            !parseNumber(mTable.text(field))) {
            if (const RowName name = nameIn(field);
                groups.size() < kMostNamedRows || groups.contains(name)) {
                AmountRows::Group& group = groups[name];
                group = {group.sum + amount, group.rows + 1};
            }
        }
    }
}

AmountRows AmountReader::read(const std::function<double()>& amount) {
    const auto fields = fieldsWithWords();
    if (!fields) {
        return {};
    }
    const std::vector<int>& wordy = *fields;
    AmountRows rows;
    rows.sums.resize(wordy.empty() ? 1 : 1 + mOthers.size());
    std::vector<double> numbers(rows.sums.size());
    forEachRow([&](std::size_t place) {
        numbers[0] = rows.amounts.emplace_back(summable(amount()));
        addToGroups(numbers[0], rows.groups);
        for (std::size_t i = 1; i < numbers.size(); ++i) {
            numbers[i] = numberIn(mOthers[i - 1]);
        }
        const auto wordingIn = [this](int field) { return wordingOf(textOf(field)); };
        const auto field = std::ranges::max_element(wordy, {}, wordingIn);
        if (field != wordy.end() && wordingIn(*field) != Wording::None) {
            rows.named.push_back({place, nameIn(*field), wordingIn(*field), numbers, rows.sums,
                                  place - rows.named.size()});
        } else {
            std::ranges::transform(rows.sums, numbers, rows.sums.begin(), std::plus());
        }
    });
    return rows;
}

std::set<RowName> AmountReader::namesOf(const std::set<std::size_t>& places) {
    std::map<std::size_t, std::vector<RowName>> candidates;
    std::set<RowName> unique;
    forEachRow([&](std::size_t place) {
        for (const int field : mOthers) {
            if (places.contains(place) && !textOf(field).empty() && numberIn(field) == 0) {
                unique.insert(candidates[place].emplace_back(nameIn(field)));
            }
        }
    });
    forEachRow([&](std::size_t place) {
        for (const int field : mOthers) {
            if (!places.contains(place)) {
                unique.erase(nameIn(field));
            }
        }
    });
    std::set<RowName> names;
    for (const std::size_t place : places) {
        const auto name = std::ranges::find_first_of(candidates[place], unique);
        if (name == candidates[place].end()) {
            return {};
        }
        names.insert(*name);
    }
    return names;
}

}  // namespace midtone
