#include "engine/tables/total_rows.h"

#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>

#include "engine/base/number_text.h"
#include "engine/base/text.h"
#include "engine/base/text_encoding.h"
#include "engine/tables/number_column.h"

namespace midtone {
namespace {

constexpr std::size_t kMostNamedRows = 20'000;

/// How surely a text names a total. "Total Wine" is a shop, and "All Saints" a parish.
enum class Wording { None, Faint, Possible, Plain };

Wording wordingOf(std::string_view written) {
    constexpr std::size_t kLongest = 60;
    if (written.size() > kLongest || parseNumber(written)) {
        return Wording::None;
    }
    const auto setOf = [](std::initializer_list<std::string_view> words) {
        std::set<std::u32string> folded;
        std::ranges::transform(words, std::inserter(folded, folded.end()), foldedLetters);
        return folded;
    };
    static const auto kPlain = setOf({"totals", "subtotal", "sub-total", "totaal", "totalt",
                                      "summe", "zwischensumme", "gesamt", "insgesamt", "zusammen",
                                      "razem", "celkem", "合計", "合计", "Итого", "Всего"});
    static const auto kPlainAlone = setOf({"total", "totale"});
    static const auto kFaint = setOf({"sum", "suma", "ensemble", "all", "overall", "world"});
    std::string text(written);
    std::ranges::replace_if(
        text,
        [](char letter) {
            return std::string_view(":,()*").find(letter) != std::string_view::npos;
        },
        ' ');
    auto words = split(text, ' ');
    std::erase_if(words,
                  [](std::string_view word) { return word.empty() || lowerCase(word) == "grand"; });
    Wording wording = Wording::None;
    for (const std::string_view word : words) {
        const std::u32string folded = foldedLetters(word);
        const bool isAlone = words.size() == 1;
        wording = std::max(
            wording, kPlain.contains(folded)        ? Wording::Plain
                     : kPlainAlone.contains(folded) ? (isAlone ? Wording::Plain : Wording::Possible)
                     : kFaint.contains(folded)      ? (isAlone ? Wording::Possible : Wording::Faint)
                                                    : Wording::None);
    }
    return words.size() <= 3 ? wording : Wording::None;
}

/// With fewer digits, sums agree by chance, as the row numbers 1, 2 and 3 do.
bool hasDigits(double value, int digits) {
    return significantDigits(value) >= digits || std::abs(value) >= timesPowerOfTen(1, digits - 1);
}

bool agree(double sum, double total, double tolerance) {
    return std::abs(sum - total) <= tolerance * std::abs(total);
}

/// A row whose text has a total's word.
struct NamedRow {
    std::size_t place;
    RowName name;
    Wording wording;
    /// Its numbers, the amount first, and their sums over the unnamed rows before it.
    std::vector<double> numbers;
    std::vector<double> sumsBefore;
    std::size_t unnamedBefore;
};

class TotalSearch {
  public:
    TotalSearch(Table& table, const std::vector<int>& amountFields, std::function<double()> amount)
        : mTable(table), mAmount(std::move(amount)), mWanted(amountFields) {
        for (int field = 0; std::cmp_less(field, std::min(kFieldsForTotals, table.fields.size()));
             ++field) {
            if (std::ranges::count(amountFields, field) == 0) {
                mOthers.push_back(field);
                mWanted.push_back(field);
            }
        }
        readRows(fieldsWithWords());
    }

    /// Lists the names that only sums of other rows have, or that stand among such.
    [[nodiscard]] std::set<RowName> namesOfSums() const {
        std::map<RowName, int> byName;
        std::map<std::string, int> byField;
        const bool areAllSums = addUpToTheOthers();
        for (std::size_t i = 0; i < mNamed.size(); ++i) {
            const int vote = areAllSums || isSum(i) ? 1 : -1;
            byName[mNamed[i].name] += vote;
            byField[mNamed[i].name.field] += vote;
        }
        std::set<RowName> names;
        for (const NamedRow& row : mNamed) {
            // The total of a single row, or of suppressed ones, cannot be checked.
            if (byName[row.name] > 0 ||
                (row.wording >= Wording::Possible && byField[row.name.field] > 0)) {
                names.insert(row.name);
            }
        }
        return names;
    }

    /// Lists the names that suggest a total by themselves.
    [[nodiscard]] std::set<RowName> suggestiveNames() const {
        std::set<RowName> names;
        const std::size_t largest = mNamed.empty() ? 0 : placesBySize(1).front();
        std::map<RowName, std::pair<double, double>> sumsAndCounts;
        for (const NamedRow& row : mNamed) {
            sumsAndCounts[row.name].first += std::abs(row.numbers[0]);
            ++sumsAndCounts[row.name].second;
        }
        for (const NamedRow& row : mNamed) {
            // Many rows of ordinary size are a kind of thing, such as a brand.
            const auto [sum, count] = sumsAndCounts[row.name];
            const auto others = static_cast<double>(mAmounts.size() - mNamed.size());
            if (count > 2 && sum * others < 1.5 * count * std::abs(mSums[0])) {
                continue;
            }
            const bool standsOut =
                row.place == largest || row.place == 0 || row.place + 1 == mAmounts.size();
            if (row.numbers[0] != 0 && (row.wording == Wording::Plain ||
                                        (row.wording == Wording::Possible && standsOut))) {
                names.insert(row.name);
            }
        }
        return names;
    }

    /// Gives a text, which may be empty, whose few rows add up to all the others, as a country's
    /// rows do in a table of its regions by year.
    [[nodiscard]] std::optional<RowName> nameOfHalf() const {
        const double half = std::reduce(mAmounts.begin(), mAmounts.end()) / 2;
        for (const auto& [name, group] : mGroups) {
            if (group.rows > 1 && 3 * group.rows <= mAmounts.size() && hasDigits(half, 4) &&
                agree(group.sum, half, 1e-9)) {
                return name;
            }
        }
        return std::nullopt;
    }

    /// Gives how many times the amounts add up to their largest, if that is 2, 3 or 4 and rows
    /// other than those with these names must be why. Else it gives 0.
    [[nodiscard]] int unexplainedMultiple(const std::set<RowName>& explained) const {
        constexpr std::size_t kFewestRows = 5;
        if (!mHasNames || mAmounts.size() < kFewestRows || std::ranges::min(mAmounts) < 0) {
            return 0;
        }
        const auto places = placesBySize(2);
        const double largest = mAmounts[places[0]];
        double sum = std::reduce(mAmounts.begin(), mAmounts.end());
        const double times = std::round(sum / largest);
        if (!(times >= 2 && times <= 4) || !agree(sum, times * largest, 1e-4)) {
            return 0;
        }
        int lastDigit = decimalExponent(largest);
        double smallest = largest;
        for (const double amount : mAmounts) {
            if (amount > 0) {
                lastDigit =
                    std::min(lastDigit, decimalExponent(amount) - significantDigits(amount) + 1);
                smallest = std::min(smallest, amount);
            }
        }
        // Equal values add up so too, and so do five or seven in even steps.
        const double step = largest - mAmounts[places[1]];
        const bool isMultiple = decimalExponent(largest) - lastDigit + 1 >= (times == 2 ? 3 : 4) &&
                                step > 0 && (times == 2 || !agree(step, smallest, 1e-6));
        for (const NamedRow& row : mNamed) {
            sum -= explained.contains(row.name) ? row.numbers[0] : 0;
        }
        return isMultiple && sum > 1.5 * largest ? static_cast<int>(times) : 0;
    }

    /// Names the large rows that are the sums of a run of others, if they make up all the excess.
    [[nodiscard]] std::set<RowName> namesOfExcess(int times) {
        constexpr std::size_t kMostTried = 500;
        const auto tried = placesBySize(kMostTried);
        const double largest = mAmounts[tried[0]];
        std::set<std::size_t> places{tried[0]};
        std::vector<double> rest = mAmounts;
        rest[tried[0]] = 0;
        double owed = (times - 2) * largest;
        for (const std::size_t place : std::span(tried).subspan(1)) {
            if (const double own = std::exchange(rest[place], 0);
                owed > 1e-3 * largest && hasRunOf(own, rest)) {
                places.insert(place);
                owed -= own;
            } else {
                rest[place] = own;
            }
        }
        return std::abs(owed) <= 1e-3 * largest ? namesOf(places) : std::set<RowName>();
    }

  private:
    template <typename Visit>
    void forEachRow(Visit visit) {
        std::size_t place = 0;
        for (mTable.rewindFor(mWanted); mTable.next(); ++place) {
            visit(place);
        }
    }

    [[nodiscard]] std::string_view textOf(int field) const {
        return mTable.number(field) ? "" : mTable.text(field);
    }

    [[nodiscard]] RowName nameIn(int field) const {
        return {mTable.fields[static_cast<std::size_t>(field)].name, std::string(textOf(field))};
    }

    /// Without those that have such a word in most rows, as "Total population" is a topic's name.
    std::vector<int> fieldsWithWords() {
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
                    mHasNames = mHasNames || (!text.empty() && !parseNumber(text));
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
        return fields;
    }

    /// A fill value is no part of a sum.
    static double summable(double number) {
        return std::isfinite(number) && !(isUsualFill(number) && (number < 0 || number > 1e19))
                   ? number
                   : 0;
    }

    [[nodiscard]] double numberIn(int field) const {
        if (const auto stored = mTable.number(field)) {
            return summable(*stored);
        }
        const std::string_view text = mTable.text(field);
        const auto own =
            numberInText(text, mTable.trustsPoints ? DecimalMark::Point : DecimalMark::Comma);
        return summable(own ? *own : numberInText(text, DecimalMark::Point).value_or(0));
    }

    void addToGroups(double amount) {
        for (const int field : mOthers) {
            if (mTable.fields[static_cast<std::size_t>(field)].mayHoldText &&
                !mTable.number(field) && !parseNumber(mTable.text(field))) {
                if (const RowName name = nameIn(field);
                    mGroups.size() < kMostNamedRows || mGroups.contains(name)) {
                    Group& group = mGroups[name];
                    group = {group.sum + amount, group.rows + 1};
                }
            }
        }
    }

    void readRows(const std::vector<int>& wordy) {
        if (!mHasNames) {
            return;
        }
        mSums.resize(wordy.empty() ? 1 : 1 + mOthers.size());
        std::vector<double> numbers(mSums.size());
        forEachRow([&](std::size_t place) {
            numbers[0] = mAmounts.emplace_back(summable(mAmount()));
            addToGroups(numbers[0]);
            for (std::size_t i = 1; i < numbers.size(); ++i) {
                numbers[i] = numberIn(mOthers[i - 1]);
            }
            const auto wordingIn = [this](int field) { return wordingOf(textOf(field)); };
            const auto field = std::ranges::max_element(wordy, {}, wordingIn);
            if (field != wordy.end() && wordingIn(*field) != Wording::None) {
                mNamed.push_back({place, nameIn(*field), wordingIn(*field), numbers, mSums,
                                  place - mNamed.size()});
            } else {
                std::ranges::transform(mSums, numbers, mSums.begin(), std::plus());
            }
        });
    }

    /// Whether a row's numbers are these sums. Those of a table that was rounded miss a little.
    [[nodiscard]] static bool holds(const NamedRow& row,
                                    const std::function<double(std::size_t)>& sumOf) {
        int evidence = 0;
        for (std::size_t i = 0; i < row.numbers.size(); ++i) {
            const double own = row.numbers[i];
            if (own == 0 || !agree(sumOf(i), own, 1e-3)) {
                continue;
            }
            if (i == 0 && row.wording == Wording::Plain) {
                return true;
            }
            if (hasDigits(own, 3)) {
                evidence += agree(sumOf(i), own, 1e-9) ? 2 : 1;
            }
        }
        return evidence >= 2;
    }

    /// Tries all the unnamed rows, and those between this row and each named one nearby.
    [[nodiscard]] bool isSum(std::size_t index) const {
        const NamedRow& row = mNamed[index];
        const auto isSumUpTo = [&](const std::vector<double>& sums, std::size_t unnamed,
                                   const NamedRow& from) {
            const double sign = unnamed > from.unnamedBefore ? 1 : -1;
            return std::max(unnamed, from.unnamedBefore) - std::min(unnamed, from.unnamedBefore) >=
                       2 &&
                   holds(row, [&](std::size_t i) { return sign * (sums[i] - from.sumsBefore[i]); });
        };
        const NamedRow start{0, {}, {}, {}, std::vector<double>(mSums.size()), 0};
        const std::size_t unnamed = mAmounts.size() - mNamed.size();
        bool isFound = isSumUpTo(mSums, unnamed, start) || isSumUpTo(mSums, unnamed, row) ||
                       isSumUpTo(start.sumsBefore, 0, row);
        constexpr std::size_t kNearby = 100;
        for (std::size_t i = index - std::min(index, kNearby);
             !isFound && i < std::min(mNamed.size(), index + kNearby); ++i) {
            isFound = isSumUpTo(mNamed[i].sumsBefore, mNamed[i].unnamedBefore, row);
        }
        return isFound;
    }

    /// Totals that are listed together, below the table, add up to it once for each level.
    [[nodiscard]] bool addUpToTheOthers() const {
        double sum = 0;
        for (const NamedRow& row : mNamed) {
            sum += row.numbers[0];
        }
        const double levels = mNamed.size() > 1 ? std::round(sum / mSums[0]) : 0;
        return levels >= 1 && levels <= 3 && hasDigits(mSums[0], 3) &&
               agree(sum, levels * mSums[0], 1e-6);
    }

    [[nodiscard]] std::vector<std::size_t> placesBySize(std::size_t most) const {
        std::vector<std::size_t> places(mAmounts.size());
        std::iota(places.begin(), places.end(), 0);
        const auto end =
            places.begin() + static_cast<std::ptrdiff_t>(std::min(most, places.size()));
        std::ranges::partial_sort(places, end, {}, [this](std::size_t place) {
            return std::pair(-mAmounts[place], place);
        });
        places.erase(end, places.end());
        return places;
    }

    /// Whether two or more neighbors add up to the total. No amount is negative.
    [[nodiscard]] static bool hasRunOf(double total, const std::vector<double>& amounts) {
        double sum = 0;
        for (std::size_t first = 0, last = 0; last < amounts.size(); ++last) {
            for (sum += amounts[last]; first < last && sum > total * (1 + 1e-6); ++first) {
                sum -= amounts[first];
            }
            if (amounts[last] > 0 && amounts[last] < total && agree(sum, total, 1e-6)) {
                return true;
            }
        }
        return false;
    }

    /// Gives each row by a text that no other has, or nothing unless all have one.
    std::set<RowName> namesOf(const std::set<std::size_t>& places) {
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

    /// The rows that have one text in one field.
    struct Group {
        double sum = 0;
        std::size_t rows = 0;
    };

    Table& mTable;
    std::function<double()> mAmount;
    std::vector<int> mWanted;
    std::vector<int> mOthers;
    bool mHasNames = false;
    std::vector<double> mAmounts;
    std::vector<NamedRow> mNamed;
    std::map<RowName, Group> mGroups;
    /// Of the unnamed rows: the amounts, and then the other fields.
    std::vector<double> mSums;
};

std::string subjectOf(const std::set<RowName>& names) {
    constexpr std::size_t kMostQuoted = 5;
    std::vector<std::string> texts;
    for (const RowName& name : names) {
        if (texts.size() < kMostQuoted) {
            texts.push_back('"' + excerpt(name.text) + '"');
        }
    }
    if (names.size() > kMostQuoted) {
        texts.push_back(fmt::format("{} more", names.size() - kMostQuoted));
    }
    return listed(std::vector<std::string_view>(texts.begin(), texts.end()), "and");
}

}  // namespace

bool mayHaveTotals(std::uint64_t rows, double sum, double largest) {
    constexpr std::uint64_t kMostRowsAlwaysSearched = 10'000;
    return rows > 2 && (rows <= kMostRowsAlwaysSearched || sum <= 5.1 * largest);
}

Findings findTotals(Table& table, const std::vector<int>& amountFields,
                    const std::function<double()>& amount, const ValueOptions& options) {
    TotalSearch search(table, amountFields, amount);
    Findings found{{{}, search.namesOfSums()}};
    std::set<RowName>& dropped = found.leftOut.totals;
    std::set<RowName> suspects = search.suggestiveNames();
    const int times = search.unexplainedMultiple(dropped);
    auto excess = times > 0 ? search.namesOfExcess(times) : std::set<RowName>();
    const auto half = times == 0 && dropped.empty() ? search.nameOfHalf() : std::nullopt;
    if (half && !half->text.empty()) {
        excess = {*half};
    }

    suspects.insert(excess.begin(), excess.end());
    std::erase_if(suspects, [&](const RowName& name) { return dropped.contains(name); });
    if (options.totals == Totals::Drop) {
        dropped.merge(suspects);
    }

    const Remedy keep{"Keep Them", "totals", "keep"};
    const Remedy drop{"Leave Them Out", "totals", "drop"};
    if (!dropped.empty()) {
        found.notes.push_back({fmt::format("Rows of totals are left out: {}. To fit them, set "
                                           "totals to keep.",
                                           subjectOf(dropped)),
                               {{"Undo", keep.option, keep.value}}});
    }
    if (half && excess.empty()) {
        found.notes.push_back(
            {fmt::format("The rows without a {} add up to all the others, so they are probably "
                         "totals. If so, leave them out with where. If not, set totals to keep.",
                         half->field),
             {keep},
             Level::Doubtful});
    } else if (times > 0 && excess.empty()) {
        found.notes.push_back({fmt::format("The values add up to {} times the largest, so some "
                                           "rows are probably totals of others. If so, leave those "
                                           "out with where. If not, set totals to keep.",
                                           times),
                               {keep},
                               Level::Doubtful});
    } else if (!suspects.empty()) {
        found.notes.push_back(
            {fmt::format("These rows {}: {}. If they are totals, set totals to drop. If not, set "
                         "totals to keep.",
                         !excess.empty() ? "are the sums of others"
                                         : "are named like totals, but are not the sums of others",
                         subjectOf(suspects)),
             !excess.empty() ? std::vector{drop, keep} : std::vector{keep, drop}, Level::Doubtful});
        dropped.insert(excess.begin(), excess.end());
    }
    return found;
}

}  // namespace midtone
