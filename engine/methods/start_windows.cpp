#include "engine/methods/start_windows.h"

#include <algorithm>
#include <cmath>
#include <queue>
#include <tuple>

#include "engine/base/number_text.h"

namespace midtone {
namespace {

// Far above the rounding of the sums, and far below what the bound loses anyway.
constexpr double kMargin = 1e-10;

/// The indexes of the values at the ends of the blocks. The bound loses a block's weight times its
/// width, so the block with the most is halved again and again.
std::vector<std::size_t> blockEnds(std::span<const Counted> values, const RunErrors<double>& errors,
                                   std::size_t count) {
    std::priority_queue<std::tuple<double, std::size_t, std::size_t>> blocks;
    const auto offer = [&](std::size_t low, std::size_t high) {
        if (high - low > 1) {
            const double width =
                shareOfWay(values.front().value, values.back().value, values[high].value) -
                shareOfWay(values.front().value, values.back().value, values[low].value);
            blocks.emplace(errors.weightOf(low + 1, high) * width, low, high);
        }
    };
    std::vector<std::size_t> ends{0, values.size() - 1};
    offer(ends[0], ends[1]);
    while (ends.size() < count && !blocks.empty()) {
        const auto [loss, low, high] = blocks.top();
        blocks.pop();
        ends.push_back((low + high) / 2);
        offer(low, ends.back());
        offer(ends.back(), high);
    }
    std::ranges::sort(ends);
    return ends;
}

std::vector<Counted> spreadTo(const std::vector<std::size_t>& ends,
                              std::span<const Counted> values) {
    std::vector<Counted> points{values.front()};
    for (std::size_t block = 1; block < ends.size(); ++block) {
        Counted low = points.back();
        Counted high = values[ends[block]];
        for (std::size_t i = ends[block - 1] + 1; i < ends[block]; ++i) {
            const double share = shareOfWay(low.value, high.value, values[i].value);
            low.weight += values[i].weight * (1 - share);
            high.weight += values[i].weight * share;
        }
        points.back() = low;
        points.push_back(high);
    }
    return points;
}

std::vector<Counted> mirrored(std::vector<Counted> points) {
    std::ranges::reverse(points);
    for (Counted& point : points) {
        point.value = -point.value;
    }
    return points;
}

/// For 1 to `mostRuns` runs, the least error of the points before each index.
std::vector<std::vector<double>> errorsByRuns(LeastSquares<double>& search, std::size_t mostRuns) {
    std::vector<std::vector<double>> errors;
    for (std::size_t runs = 1; runs <= mostRuns; ++runs) {
        std::ignore = search.starts(runs);
        errors.push_back(search.leastErrors());
    }
    return errors;
}

}  // namespace

std::vector<Window> startWindows(std::span<const Counted> values, const RunErrors<double>& errors,
                                 std::size_t runs) {
    // This many blocks make the searches among the points and in the windows about equally long.
    const auto count = static_cast<std::size_t>(2 * std::sqrt(static_cast<double>(values.size())));
    const auto ends = blockEnds(values, errors, std::max(count, 16 * runs));
    const auto points = spreadTo(ends, values);
    const RunErrors<double> upward(points);
    const RunErrors<double> downward(mirrored(points));
    LeastSquares searchUp(upward);
    LeastSquares searchDown(downward);
    const auto below = errorsByRuns(searchUp, runs - 1);
    const auto above = errorsByRuns(searchDown, runs - 1);

    std::vector<std::size_t> known = searchUp.starts(runs);
    for (std::size_t& start : known) {
        start = (ends[start - 1] + ends[start]) / 2 + 1;
    }
    const double allowed =
        errorOf(errors, known) + kMargin * errors.largestSum() - errors.of(0, values.size());
    const double limit = std::ldexp(allowed, errors.unitExponent() - upward.unitExponent()) +
                         upward.of(0, points.size());

    std::vector<Window> windows;
    for (std::size_t run = 1; run < runs; ++run) {
        Window& window = windows.emplace_back(Window{known[run - 1], known[run - 1]});
        for (std::size_t point = 1; point < points.size(); ++point) {
            if (below[run - 1][point] + above[runs - run - 1][points.size() - point] <= limit) {
                window = {std::min(window.first, ends[point - 1] + 1),
                          std::max(window.last, ends[point])};
            }
        }
    }
    return windows;
}

}  // namespace midtone
