#include "engine/survey/total_row.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "engine/base/number_text.h"
#include "engine/base/text.h"
#include "engine/base/text_encoding.h"

namespace midtone {
namespace {

bool saysTotal(const TotalWatch::Cell& cell) {
    constexpr auto kWords = std::to_array<std::string_view>(
        {"total", "totals",  "totale", "totaal",    "totalt",   "subtotal", "sum",   "summe",
         "suma",  "somme",   "gesamt", "insgesamt", "zusammen", "ensemble", "razem", "celkem",
         "all",   "overall", "world",  "合計",      "合计",     "Итого",    "Всего"});
    const std::string text = replaced(replaced(cell.text, ":", " "), ",", " ");
    const auto words = split(trimmed(text), ' ');
    return words.size() <= 3 && std::ranges::find_first_of(words, kWords, {}, foldedLetters,
                                                           foldedLetters) != words.end();
}

Note totalNote(const TotalWatch::Cell& name, double value) {
    const std::string field = inQuotes(name.field);
    const std::string condition = fmt::format("{} <> '{}'", field, replaced(name.text, "'", "''"));
    return {
        fmt::format("The row \"{}\" ({}) looks like the total of the others, and is fitted with "
                    "them. To leave it out, set where to {}.",
                    excerpt(name.text), value, condition),
        Remedy{"Leave the Total Out", "where", fmt::format("{} OR {} IS NULL", condition, field)}};
}

}  // namespace

void TotalWatch::add(double value, std::int64_t id) {
    if (!std::isfinite(value)) {
        return;
    }
    mLast = {value, id};
    mSum += value;
    if (++mCount <= 2) {
        (mCount == 1 ? mFirst : mSecond) = mLast;
    }
    if (std::abs(value) > std::abs(mLargest.value)) {
        mLargest = mLast;
    }
}

Notes TotalWatch::notes(const RowReader& read) const {
    for (const Row& row : {mLast, mFirst, mLargest}) {
        if (Notes found = mCount > 2 && row.value != 0 ? notesOn(row, read) : Notes();
            !found.empty()) {
            return found;
        }
    }
    return {};
}

Notes TotalWatch::notesOn(const Row& row, const RowReader& read) const {
    const double others = mSum - row.value;
    const double error = std::abs(others / row.value - 1);
    // Subtotals double the others' sum, and suppressed rows lessen it.
    if (error > 0.02 && (row.id != mLargest.id || std::abs(row.value) < 0.45 * std::abs(others))) {
        return {};
    }
    const auto cells = read(row.id);
    const auto usual = read(row.id == mFirst.id ? mSecond.id : mFirst.id);
    for (std::size_t i = 0; i < std::min(cells.size(), usual.size()); ++i) {
        if (saysTotal(cells[i]) && !saysTotal(usual[i])) {
            return {totalNote(cells[i], row.value)};
        }
    }
    // Under any other name, such as a country's, the sum must be too exact for chance.
    const bool isExact = error < 1e-6 && mCount > 4 && significantDigits(row.value) >= 3;
    for (std::size_t i = 0; isExact && i < std::min(cells.size(), usual.size()); ++i) {
        if (cells[i].text != usual[i].text && !parseNumber(cells[i].text)) {
            return {totalNote(cells[i], row.value)};
        }
    }
    return {};
}

}  // namespace midtone
