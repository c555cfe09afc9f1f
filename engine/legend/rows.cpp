#include "engine/legend/rows.h"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>
#include <span>

#include "engine/scale/labels.h"

namespace midtone {
namespace {

constexpr std::size_t kContinuousRows = 9;

std::vector<LegendRow> classRows(const ScaleTable& table) {
    std::vector<LegendRow> rows;
    for (std::size_t i = 0; i < table.labels.size(); ++i) {
        rows.push_back({i, i, i, {}, table.labels[i]});
    }
    return rows;
}

std::vector<LegendRow> stepRows(const Scale& scale) {
    const ScaleTable& table = scale.table();
    const std::size_t steps = scale.classCount();
    // An odd width lets the center's step lie in the middle of its row.
    const std::size_t width = ((steps + kContinuousRows - 1) / kContinuousRows) | 1;
    const std::size_t middle = table.center ? scale.indexOf(*table.center) : steps / 2;
    const bool hasMiddle = middle < steps;
    const std::size_t phase = hasMiddle ? middle : steps / 2;
    // A neutral class, or a hard edge in the ramp, sets the center's step apart.
    const bool isApart = hasMiddle && table.center &&
                         (table.recipe.neutral || table.breaks[middle] == table.breaks[middle + 1]);
    const auto endsRow = [&](std::size_t step) {
        if (isApart) {
            return (step < phase ? phase - 1 - step : step - phase) % width == 0;
        }
        return step % width == (phase + width / 2) % width;
    };

    std::vector<LegendRow> rows;
    std::vector<double> breaks{table.breaks.front()};
    for (std::size_t first = 0, last = 0; last < steps; ++last) {
        // A sliver at either end joins its neighbor.
        const bool leavesSliver = std::min(last + 1, steps - last - 1) <= width / 4 &&
                                  !(isApart && (last == middle || last + 1 == middle));
        if ((endsRow(last) && !leavesSliver) || last + 1 == steps) {
            const bool hasCenter = table.center && first <= middle && middle <= last;
            rows.push_back({first, last, hasCenter ? middle : (first + last) / 2});
            breaks.push_back(table.breaks[last + 1]);
            first = last + 1;
        }
    }
    const auto labels = classLabels(breaks, labelRulesOf(table));
    for (std::size_t i = 0; i < rows.size(); ++i) {
        rows[i].label = labels[i];
    }
    return rows;
}

}  // namespace

std::vector<LegendRow> legendRows(const Scale& scale) {
    const ScaleTable& table = scale.table();
    const bool hasFineSteps = table.isContinuous() && scale.classCount() > kContinuousRows;
    auto rows = hasFineSteps ? stepRows(scale) : classRows(table);
    const std::size_t shift = table.under ? 1 : 0;
    for (LegendRow& row : rows) {
        const auto counts = std::span(table.counts).subspan(row.first, row.last - row.first + 1);
        row = {row.first + shift, row.last + shift,
               row.shown + shift, table.colors[row.shown],
               row.label,         std::reduce(counts.begin(), counts.end()),
               row.first};
    }
    const std::size_t last = scale.entries().size() - 1;
    if (table.under && (table.countBelow > 0 || table.recipe.under)) {
        rows.insert(rows.begin(), {0, 0, 0, table.under->color, table.under->label});
    }
    if (table.over && (table.countAbove > 0 || table.recipe.over)) {
        rows.push_back({last, last, last, table.over->color, table.over->label});
    }
    rows.front().count = rows.front().count.value_or(0) + table.countBelow;
    rows.back().count = rows.back().count.value_or(0) + table.countAbove;
    if (table.missing) {
        rows.push_back({last + 1, last + 1, last + 1, *table.missing, kMissingLabel});
    }
    return rows;
}

std::optional<std::string> legendNote(const Scale& scale) {
    const ScaleTable& table = scale.table();
    if (!table.center) {
        return std::nullopt;
    }
    const double center = *table.center;
    const bool hasBelow = table.breaks.front() < center || table.countBelow > 0;
    const bool hasAbove = table.breaks.back() > center || table.countAbove > 0;
    if (hasBelow == hasAbove) {
        return std::nullopt;
    }
    return fmt::format("No values {} the center, {}", hasBelow ? "above" : "below",
                       breakTexts({center}, labelRulesOf(table)).front());
}

}  // namespace midtone
