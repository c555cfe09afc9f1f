#include "engine/legend/rows.h"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <span>
#include <utility>

#include "engine/legend/ticks.h"
#include "engine/scale/labels.h"

namespace midtone {
namespace {

// A continuous scale with no more steps than this lists them all.
constexpr std::size_t kFewSteps = 9;
// The least share of a bar that a row of steps stands for.
constexpr double kLeastRowShare = 0.085;

std::vector<LegendRow> classRows(const ScaleTable& table) {
    const auto highest = highestValues(table.breaks, table.closed);
    std::vector<LegendRow> rows;
    for (std::size_t i = 0; i < table.labels.size(); ++i) {
        rows.push_back({.first = i,
                        .last = i,
                        .shown = i,
                        .label = table.labels[i],
                        .limits = {table.breaks[i], table.breaks[i + 1]},
                        .highest = highest[i]});
    }
    return rows;
}

/// Lists the numbers at which rows of steps may end, in increasing order.
std::vector<double> roundLimits(const Scale& scale) {
    const ScaleTable& table = scale.table();
    std::vector<double> limits;
    for (const Tick& tick :
         usualTicks(BarAxis(table, Spacing::ByColor), [](const auto&) { return kLeastRowShare; })) {
        limits.push_back(tick.value);
    }
    // Where each count has a row, so does the lowest.
    const double low = table.breaks.front();
    if (!table.isWhole || !std::ranges::binary_search(limits, low + 1)) {
        std::erase(limits, low);
    }
    // A neutral class, or a hard edge in the ramp, sets the center's step apart.
    const std::size_t middle = table.center ? scale.indexOf(*table.center) : kMissingIndex;
    if (middle < scale.classCount() &&
        (table.recipe.neutral || table.breaks[middle] == table.breaks[middle + 1])) {
        std::erase_if(limits, [&](double value) { return scale.indexOf(value) == middle; });
        if (middle > 0) {
            limits.push_back(std::min(table.breaks[middle], justBelow(table.breaks[middle + 1])));
        }
        limits.push_back(table.breaks[middle + 1]);
        std::ranges::sort(limits);
    }
    return limits;
}

/// Groups the fine steps of a period into eighths.
std::vector<LegendRow> sectorRows(const ScaleTable& table) {
    constexpr std::size_t kSectors = 8;
    const std::size_t steps = table.colors.size();
    const auto highest = highestValues(table.breaks, table.closed);
    std::vector<LegendRow> rows;
    std::vector<double> breaks{table.breaks.front()};
    for (std::size_t i = 0; i < kSectors; ++i) {
        const std::size_t first = steps * i / kSectors;
        const std::size_t end = steps * (i + 1) / kSectors;
        rows.push_back({.first = first,
                        .last = end - 1,
                        .shown = (first + end) / 2,
                        .limits = {table.breaks[first], table.breaks[end]},
                        .highest = highest[end - 1]});
        breaks.push_back(table.breaks[end]);
    }
    const auto labels = labelsFor(breaks, labelRulesOf(table)).classes;
    for (std::size_t i = 0; i < kSectors; ++i) {
        rows[i].label = labels[i];
    }
    return rows;
}

std::vector<LegendRow> stepRows(const Scale& scale) {
    const ScaleTable& table = scale.table();
    if (table.recipe.period) {
        return sectorRows(table);
    }
    const std::size_t steps = scale.classCount();
    LabelRules rules = labelRulesOf(table);
    rules.isWhole = table.isWhole;
    std::vector<LegendRow> rows;
    std::vector<double> breaks{table.breaks.front()};
    const auto endRow = [&](std::size_t last, double highest) {
        const std::size_t first = rows.empty() ? 0 : rows.back().last + 1;
        // The step before one for just the center ends a hair below it.
        const double limit = justAbove(highest) == table.center ? justAbove(highest) : highest;
        std::size_t shown = (first + last) / 2;
        if (table.isWhole) {
            const double whole =
                std::max(std::round(table.breaks[shown + 1]), std::ceil(table.breaks[first]));
            shown = std::clamp<std::size_t>(scale.indexOf(std::min(whole, std::floor(highest))),
                                            first, last);
        }
        rows.push_back({.first = first,
                        .last = last,
                        .shown = shown,
                        .limits = {breaks.back(), limit},
                        .highest = highest});
        breaks.push_back(limit);
    };
    for (const double limit : roundLimits(scale)) {
        const std::size_t step = scale.indexOf(limit);
        if (step + 1 < steps && (rows.empty() || step > rows.back().last)) {
            endRow(step, limit);
        }
    }
    endRow(steps - 1, table.breaks.back());
    for (double& limit : breaks) {
        if (&limit == &breaks.front() || &limit == &breaks.back() || limit == table.center) {
            limit = statedNumber(table, limit);
        }
    }
    rules.typed.insert(rules.typed.end(), breaks.begin(), breaks.end());
    const auto labels = labelsFor(breaks, rules).classes;
    for (std::size_t i = 0; i < rows.size(); ++i) {
        rows[i].label = labels[i];
    }
    return rows;
}

}  // namespace

std::vector<LegendRow> legendRows(const Scale& scale) {
    const ScaleTable& table = scale.table();
    const bool hasFineSteps = table.isContinuous() && scale.classCount() > kFewSteps;
    auto rows = hasFineSteps ? stepRows(scale) : classRows(table);
    const std::size_t shift = table.under ? 1 : 0;
    for (LegendRow& row : rows) {
        const auto counts = std::span(table.counts).subspan(row.first, row.last - row.first + 1);
        row.count = std::reduce(counts.begin(), counts.end());
        row.color = table.colors[row.shown];
        row.firstClass = row.first;
        row.first += shift;
        row.last += shift;
        row.shown += shift;
    }
    const std::size_t last = scale.entries().size() - 1;
    const bool hasLow = !scale.hidesEntry(0);
    const bool hasHigh = !scale.hidesEntry(last);
    if (hasLow && table.under && (table.hasValuesBelow() || table.recipe.under)) {
        rows.insert(rows.begin(), {0, 0, 0, table.under->color, table.under->label});
        rows.front().highest = scale.entries().front().highest;
    }
    if (hasHigh && table.over && (table.hasValuesAbove() || table.recipe.over)) {
        rows.push_back({last, last, last, table.over->color, table.over->label});
    }
    rows.front().count = rows.front().count.value_or(0) + (hasLow ? table.countBelow : 0);
    rows.back().count = rows.back().count.value_or(0) + (hasHigh ? table.countAbove : 0);
    rows.back().highest = scale.entries()[hasHigh ? last : last - 1].highest;
    if (table.missing) {
        rows.push_back(
            {last + 1, last + 1, last + 1, *table.missing, scale.labelOf(kMissingIndex)});
    }
    return rows;
}

std::optional<std::size_t> rowOf(const std::vector<LegendRow>& rows, std::size_t entry,
                                 double value) {
    for (std::size_t i = 0; i < rows.size(); ++i) {
        if (rows[i].first <= entry && entry <= rows[i].last) {
            return value > rows[i].highest && i + 1 < rows.size() ? i + 1 : i;
        }
    }
    return std::nullopt;
}

std::vector<LegendRow> countedRows(const Scale& scale, const Cumulative& values) {
    auto rows = legendRows(scale);
    // Its own counts are whole, and are of wrapped values.
    if (scale.table().recipe.period) {
        return rows;
    }
    std::uint64_t before =
        scale.hidesEntry(0) ? values.countUpTo(scale.entries().front().highest) : 0;
    for (LegendRow& row : rows) {
        if (row.count) {
            const std::uint64_t upTo = values.countUpTo(row.highest);
            row.count = upTo - std::exchange(before, upTo);
        }
    }
    return rows;
}

}  // namespace midtone
