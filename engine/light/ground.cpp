#include "engine/light/ground.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "engine/light/light_loops.h"

namespace midtone {
namespace {

double lengthOf(Heading step) {
    return std::sqrt(step.east * step.east + step.north * step.north);
}

/// The last measured place that is not beyond a place, or else the first.
std::size_t knotBefore(const std::vector<int>& knots, double place) {
    return static_cast<std::size_t>(std::upper_bound(knots.begin() + 1, knots.end(), place) -
                                    knots.begin() - 1);
}

}  // namespace

Ground::Ground(std::vector<int> columns, std::vector<int> rows, const std::vector<Shape>& shapes)
    : mColumns(std::move(columns)), mRows(std::move(rows)) {
    for (const auto& [across, down] : shapes) {
        const double area = across.east * down.north - across.north * down.east;
        const double height = lengthOf(down);
        // On a pole a row has no length, and all its cells are one place.
        constexpr double kThinnest = 1e-9;
        if (std::isnormal(area) && std::abs(area) > kThinnest * height * height) {
            mCrossings.push_back({{down.north / area, -down.east / area},
                                  {-across.north / area, across.east / area}});
        } else {
            mCrossings.emplace_back();
        }
    }
    const double middle =
        lengthOf(shapes.at(mRows.size() / 2 * mColumns.size() + mColumns.size() / 2).down);
    mCellSize = std::isnormal(middle) ? middle : 1;
}

void Ground::weigh(Heading heading, const CellWindow& window, Zoom zoom, double* byColumn,
                   double* byRow) const {
    const double row = (window.y + 0.5) * zoom.down - 0.5;
    const std::size_t above = knotBefore(mRows, row);
    const std::size_t below = std::min(above + 1, mRows.size() - 1);
    const double down = above < below ? (row - mRows[above]) / (mRows[below] - mRows[above]) : 0;
    const auto weightAt = [&](std::size_t knot, Heading Crossing::*part) {
        const auto along = [&](std::size_t line) {
            const Heading crossed = mCrossings[line * mColumns.size() + knot].*part;
            return crossed.east * heading.east + crossed.north * heading.north;
        };
        return (along(above) + down * (along(below) - along(above))) /
               (part == &Crossing::columns ? zoom.across : zoom.down);
    };
    if (mColumns.size() == 1) {
        std::fill_n(byColumn, window.width, weightAt(0, &Crossing::columns));
        std::fill_n(byRow, window.width, weightAt(0, &Crossing::rows));
        return;
    }
    const auto columnOf = [&](int i) { return (window.x + i + 0.5) * zoom.across - 0.5; };
    for (int i = 0; i < window.width;) {
        const std::size_t left = std::min(knotBefore(mColumns, columnOf(i)), mColumns.size() - 2);
        const double from = mColumns[left];
        const double span = mColumns[left + 1] - from;
        const double end = left + 2 < mColumns.size() ? from + span : HUGE_VAL;
        int stop = static_cast<int>(
            std::clamp((end + 0.5) / zoom.across - window.x - 2, 1.0 * i, 1.0 * window.width));
        while (stop < window.width && columnOf(stop) < end) {
            ++stop;
        }
        for (const auto& [part, weights] :
             {std::pair(&Crossing::columns, byColumn), {&Crossing::rows, byRow}}) {
            const double first = weightAt(left, part);
            numbersAlong({from, first, (weightAt(left + 1, part) - first) / span}, zoom.across,
                         window.x + i, stop - i, weights + i);
        }
        i = stop;
    }
}

}  // namespace midtone
