#include "engine/tables/total_sums.h"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <span>
#include <utility>

#include "engine/base/number_text.h"

namespace midtone {
namespace {

/// With fewer digits, sums agree by chance, as the row numbers 1, 2 and 3 do.
bool hasDigits(double value, int digits) {
    return significantDigits(value) >= digits || std::abs(value) >= timesPowerOfTen(1, digits - 1);
}

bool agree(double sum, double total, double tolerance) {
    return std::abs(sum - total) <= tolerance * std::abs(total);
}

/// Whether a row's numbers are these sums. Those of a table that was rounded miss a little.
bool holds(const NamedRow& row, const std::function<double(std::size_t)>& sumOf) {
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
bool isSum(const AmountRows& rows, std::size_t index) {
    const NamedRow& row = rows.named[index];
    const auto isSumUpTo = [&](const std::vector<double>& sums, std::size_t unnamed,
                               const NamedRow& from) {
        const double sign = unnamed > from.unnamedBefore ? 1 : -1;
        return std::max(unnamed, from.unnamedBefore) - std::min(unnamed, from.unnamedBefore) >= 2 &&
               holds(row, [&](std::size_t i) { return sign * (sums[i] - from.sumsBefore[i]); });
    };
    const NamedRow start{0, {}, {}, {}, std::vector<double>(rows.sums.size()), 0};
    const std::size_t unnamed = rows.amounts.size() - rows.named.size();
    bool isFound = isSumUpTo(rows.sums, unnamed, start) || isSumUpTo(rows.sums, unnamed, row) ||
                   isSumUpTo(start.sumsBefore, 0, row);
    constexpr std::size_t kNearby = 100;
    for (std::size_t i = index - std::min(index, kNearby);
         !isFound && i < std::min(rows.named.size(), index + kNearby); ++i) {
        isFound = isSumUpTo(rows.named[i].sumsBefore, rows.named[i].unnamedBefore, row);
    }
    return isFound;
}

/// Totals that are listed together, below the table, add up to it once for each level.
bool addUpToTheOthers(const AmountRows& rows) {
    double sum = 0;
    for (const NamedRow& row : rows.named) {
        sum += row.numbers[0];
    }
    const double levels = rows.named.size() > 1 ? std::round(sum / rows.sums[0]) : 0;
    return levels >= 1 && levels <= 3 && hasDigits(rows.sums[0], 3) &&
           agree(sum, levels * rows.sums[0], 1e-6);
}

std::vector<std::size_t> placesBySize(const AmountRows& rows, std::size_t most) {
    std::vector<std::size_t> places(rows.amounts.size());
    std::iota(places.begin(), places.end(), 0);
    const auto end = places.begin() + static_cast<std::ptrdiff_t>(std::min(most, places.size()));
    std::ranges::partial_sort(places, end, {}, [&rows](std::size_t place) {
        return std::pair(-rows.amounts[place], place);
    });
    places.erase(end, places.end());
    return places;
}

/// Whether two or more neighbors add up to the total. No amount is negative.
bool hasRunOf(double total, const std::vector<double>& amounts) {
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

}  // namespace

std::set<RowName> namesOfSums(const AmountRows& rows) {
    std::map<RowName, int> byName;
    std::map<std::string, int> byField;
    const bool areAllSums = addUpToTheOthers(rows);
    for (std::size_t i = 0; i < rows.named.size(); ++i) {
        const int vote = areAllSums || isSum(rows, i) ? 1 : -1;
        byName[rows.named[i].name] += vote;
        byField[rows.named[i].name.field] += vote;
    }
    std::set<RowName> names;
    for (const NamedRow& row : rows.named) {
        // The total of a single row, or of suppressed ones, cannot be checked.
        if (byName[row.name] > 0 ||
            (row.wording >= Wording::Possible && byField[row.name.field] > 0)) {
            names.insert(row.name);
        }
    }
    return names;
}

std::set<RowName> suggestiveNames(const AmountRows& rows) {
    std::set<RowName> names;
    const std::size_t largest = rows.named.empty() ? 0 : placesBySize(rows, 1).front();
    std::map<RowName, std::pair<double, double>> sumsAndCounts;
    for (const NamedRow& row : rows.named) {
        sumsAndCounts[row.name].first += std::abs(row.numbers[0]);
        ++sumsAndCounts[row.name].second;
    }
    for (const NamedRow& row : rows.named) {
        // Many rows of ordinary size are a kind of thing, such as a brand.
        const auto [sum, count] = sumsAndCounts[row.name];
        const auto others = static_cast<double>(rows.amounts.size() - rows.named.size());
        if (count > 2 && sum * others < 1.5 * count * std::abs(rows.sums[0])) {
            continue;
        }
        const bool standsOut =
            row.place == largest || row.place == 0 || row.place + 1 == rows.amounts.size();
        if (row.numbers[0] != 0 &&
            (row.wording == Wording::Plain || (row.wording == Wording::Possible && standsOut))) {
            names.insert(row.name);
        }
    }
    return names;
}

std::optional<RowName> nameOfHalf(const AmountRows& rows) {
    const double half = std::reduce(rows.amounts.begin(), rows.amounts.end()) / 2;
    for (const auto& [name, group] : rows.groups) {
        if (group.rows > 1 && 3 * group.rows <= rows.amounts.size() && hasDigits(half, 4) &&
            agree(group.sum, half, 1e-9)) {
            return name;
        }
    }
    return std::nullopt;
}

int unexplainedMultiple(const AmountRows& rows, const std::set<RowName>& explained) {
    constexpr std::size_t kFewestRows = 5;
    if (rows.amounts.size() < kFewestRows || std::ranges::min(rows.amounts) < 0) {
        return 0;
    }
    const auto places = placesBySize(rows, 2);
    const double largest = rows.amounts[places[0]];
    double sum = std::reduce(rows.amounts.begin(), rows.amounts.end());
    const double times = std::round(sum / largest);
    if (!(times >= 2 && times <= 4) || !agree(sum, times * largest, 1e-4)) {
        return 0;
    }
    int lastDigit = decimalExponent(largest);
    double smallest = largest;
    for (const double amount : rows.amounts) {
        if (amount > 0) {
            lastDigit =
                std::min(lastDigit, decimalExponent(amount) - significantDigits(amount) + 1);
            smallest = std::min(smallest, amount);
        }
    }
    // Equal values add up so too, and so do five or seven in even steps.
    const double step = largest - rows.amounts[places[1]];
    const bool isMultiple = decimalExponent(largest) - lastDigit + 1 >= (times == 2 ? 3 : 4) &&
                            step > 0 && (times == 2 || !agree(step, smallest, 1e-6));
    for (const NamedRow& row : rows.named) {
        sum -= explained.contains(row.name) ? row.numbers[0] : 0;
    }
    return isMultiple && sum > 1.5 * largest ? static_cast<int>(times) : 0;
}

std::set<std::size_t> placesOfExcess(const AmountRows& rows, int times) {
    constexpr std::size_t kMostTried = 500;
    const auto tried = placesBySize(rows, kMostTried);
    const double largest = rows.amounts[tried[0]];
    std::set<std::size_t> places{tried[0]};
    std::vector<double> rest = rows.amounts;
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
    return std::abs(owed) <= 1e-3 * largest ? places : std::set<std::size_t>();
}

}  // namespace midtone
