#include "engine/color/spline.h"

#include <algorithm>
#include <cmath>

namespace midtone {
namespace {

/// One equation of a tridiagonal system.
struct Row {
    double before;
    double own;
    double after;
    double result;
};

std::vector<double> solve(std::vector<Row> rows) {
    for (std::size_t i = 1; i < rows.size(); ++i) {
        const double factor = rows[i].before / rows[i - 1].own;
        rows[i].own -= factor * rows[i - 1].after;
        rows[i].result -= factor * rows[i - 1].result;
    }
    std::vector<double> unknowns(rows.size());
    double next = 0;
    for (std::size_t i = rows.size(); i-- > 0;) {
        next = (rows[i].result - rows[i].after * next) / rows[i].own;
        unknowns[i] = next;
    }
    return unknowns;
}

}  // namespace

std::vector<double> splineBends(const std::vector<double>& xs, const std::vector<double>& ys) {
    const std::size_t count = xs.size();
    if (count < 3) {
        return std::vector<double>(count);
    }
    const auto width = [&](std::size_t i) { return xs[i + 1] - xs[i]; };
    const auto slope = [&](std::size_t i) { return (ys[i + 1] - ys[i]) / width(i); };
    const auto curve = [&](std::size_t i) {
        return (slope(i + 1) - slope(i)) / (xs[i + 2] - xs[i]);
    };
    const auto thirdDerivative = [&](std::size_t i) {
        return count == 3 ? 0 : 6 * (curve(i + 1) - curve(i)) / (xs[i + 3] - xs[i]);
    };
    std::vector<Row> rows{{0, -1, 1, width(0) * thirdDerivative(0)}};
    for (std::size_t i = 1; i + 1 < count; ++i) {
        rows.push_back(
            {width(i - 1), 2 * (width(i - 1) + width(i)), width(i), 6 * (slope(i) - slope(i - 1))});
    }
    rows.push_back({-1, 1, 0, width(count - 2) * thirdDerivative(count - 4)});

    auto bends = solve(std::move(rows));
    // Stops that all but coincide overflow the solution.
    const bool isSound =
        std::ranges::all_of(bends, [](double bend) { return std::abs(bend) < 1e50; });
    return isSound ? bends : std::vector<double>(count);
}

}  // namespace midtone
