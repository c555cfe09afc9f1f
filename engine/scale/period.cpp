#include "engine/scale/period.h"

#include <algorithm>
#include <array>
#include <cmath>

#include "engine/values/cell_format.h"

namespace midtone {

std::vector<std::string> compassNames(double period, std::size_t classes) {
    constexpr std::array kPoints{"N", "NNE", "NE", "ENE", "E", "ESE", "SE", "SSE",
                                 "S", "SSW", "SW", "WSW", "W", "WNW", "NW", "NNW"};
    std::vector<std::string> names;
    if (period == kFullCircle && (classes == 4 || classes == 8 || classes == 16)) {
        for (std::size_t i = 0; i < kPoints.size(); i += kPoints.size() / classes) {
            names.emplace_back(kPoints.at(i));
        }
    }
    return names;
}

std::vector<Scale::Entry> entriesOfTurns(const Scale& scale, Interval values, std::uint8_t beyond) {
    const ScaleTable& table = scale.table();
    std::vector<Scale::Entry> entries{{justBelow(values.low), beyond}};
    KeyRange rest{keyOfCell(values.low), keyOfCell(values.high)};
    const auto lastTurn = static_cast<int>(turnsOf(table, values.high));
    for (auto turn = static_cast<int>(turnsOf(table, values.low)); turn <= lastTurn; ++turn) {
        for (const Scale::Entry& entry : scale.entries()) {
            const auto last = lastKeyThat(rest, [&](CellKey key) {
                const auto value = cellOfKey<double>(key);
                const double own = turnsOf(table, value);
                return own < turn || (own == turn && scale.wrapped(value) <= entry.highest);
            });
            if (last && cellOfKey<double>(*last) > entries.back().highest) {
                entries.push_back({cellOfKey<double>(*last), entry.index});
                rest.first = *last;
            }
        }
    }
    entries.push_back({HUGE_VAL, beyond});
    return entries;
}

std::vector<Scale::Entry> unrolledEntries(const Scale& scale) {
    const ScaleTable& table = scale.table();
    if (!table.recipe.period) {
        return scale.entries();
    }
    constexpr double kMostTurns = 8;
    const double period = *table.recipe.period;
    const auto reach = table.reach.value_or(std::vector{0.0, period});
    // The margin takes the noise of other data, and keeps 0 clear of the first limit.
    const double margin = period / 1024;
    return entriesOfTurns(scale,
                          {std::clamp(reach.front(), -kMostTurns * period, 0.0) - margin,
                           std::clamp(reach.back(), period, kMostTurns * period) + margin},
                          kMissingIndex);
}

}  // namespace midtone
