#include "engine/tables/total_rows.h"

#include <fmt/format.h>

#include <algorithm>

#include "engine/base/text.h"
#include "engine/tables/total_sums.h"

namespace midtone {
namespace {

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
    AmountReader reader(table, amountFields);
    const AmountRows rows = reader.read(amount);
    Findings found{{{}, namesOfSums(rows)}};
    std::set<RowName>& dropped = found.leftOut.totals;
    std::set<RowName> suspects = suggestiveNames(rows);
    const int times = unexplainedMultiple(rows, dropped);
    const auto places = times > 0 ? placesOfExcess(rows, times) : std::set<std::size_t>();
    auto excess = places.empty() ? std::set<RowName>() : reader.namesOf(places);
    const auto half = times == 0 && dropped.empty() ? nameOfHalf(rows) : std::nullopt;
    if (half && !half->text.empty()) {
        excess = {*half};
    }

    suspects.insert(excess.begin(), excess.end());
    std::erase_if(suspects, [&](const RowName& name) { return dropped.contains(name); });
    if (options.totals == Totals::Drop) {
        dropped.merge(suspects);
    }

    // Their names are shown, and the scale keeps them.
    for (const auto& names : {dropped, suspects, half ? std::set{*half} : std::set<RowName>()}) {
        if (!std::ranges::all_of(
                names, [](const RowName& name) { return isUtf8(name.field + name.text); })) {
            refuseEncoding(fmt::format("In {}, the name of what may be a total", table.name));
        }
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
