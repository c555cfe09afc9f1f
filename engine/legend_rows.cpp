#include "engine/legend_rows.h"

#include <algorithm>

#include "engine/labels.h"

namespace midtone {
namespace {

constexpr std::size_t kContinuousRows = 9;

std::vector<LegendRow> classRows(const ScaleTable& table) {
    std::vector<LegendRow> rows;
    for (std::size_t i = 0; i < table.labels.size(); ++i) {
        rows.push_back({i, i, i, table.labels[i]});
    }
    return rows;
}

std::vector<LegendRow> stepRows(const Scale& scale) {
    const ScaleTable& table = scale.table();
    const std::size_t steps = scale.classCount();
    // An odd width lets the center's step lie in the middle of its row.
    const std::size_t width = ((steps + kContinuousRows - 1) / kContinuousRows) | 1;
    const std::size_t middle =
        table.center ? std::min<std::size_t>(scale.indexOf(*table.center), steps - 1) : steps / 2;

    std::vector<LegendRow> rows;
    std::vector<double> breaks{table.breaks.front()};
    for (std::size_t first = 0; first < steps; first = rows.back().last + 1) {
        std::size_t last = (middle + width / 2) % width;
        while (last < first) {
            last += width;
        }
        last = std::min(last, steps - 1);
        const bool hasCenter = first <= middle && middle <= last;
        rows.push_back({first, last, hasCenter ? middle : (first + last) / 2, {}});
        breaks.push_back(table.breaks[last + 1]);
    }
    const auto labels = classLabels(breaks, {.center = table.center,
                                             .isOpenBelow = table.countBelow > 0 && !table.under,
                                             .isOpenAbove = table.countAbove > 0 && !table.over});
    for (std::size_t i = 0; i < rows.size(); ++i) {
        rows[i].label = labels[i];
    }
    return rows;
}

}  // namespace

std::vector<LegendRow> legendRows(const Scale& scale) {
    const ScaleTable& table = scale.table();
    const bool hasFineSteps =
        isContinuous(methodOf(table.recipe)) && scale.classCount() > kContinuousRows;
    auto rows = hasFineSteps ? stepRows(scale) : classRows(table);
    if (table.under) {
        for (LegendRow& row : rows) {
            row = {row.first + 1, row.last + 1, row.shown + 1, row.label};
        }
        if (table.countBelow > 0) {
            rows.insert(rows.begin(), {0, 0, 0, table.under->label});
        }
    }
    if (table.over && table.countAbove > 0) {
        const std::size_t last = scale.entries().size() - 1;
        rows.push_back({last, last, last, table.over->label});
    }
    return rows;
}

}  // namespace midtone
