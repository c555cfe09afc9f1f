#include "engine/legend/bar_axis.h"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "engine/base/number_text.h"
#include "engine/distribution/cumulative.h"

namespace midtone {
namespace {

// Of the bar. A neutral band is one step among many, but must be seen.
constexpr double kNeutralShare = 0.12;

/// The index of the interval that holds the number, and how far into it that lies.
std::pair<std::size_t, double> locate(const std::vector<double>& ends, double number) {
    const auto i = static_cast<std::size_t>(
        std::upper_bound(ends.begin() + 1, ends.end() - 1, number) - ends.begin() - 1);
    return {i, std::clamp(shareOfWay(ends[i], ends[i + 1], number), 0.0, 1.0)};
}

}  // namespace

BarAxis::BarAxis(const ScaleTable& table, Spacing spacing)
    : mTable(&table),
      mIsByValue(spacing == Spacing::ByValue && table.breaks.front() < table.breaks.back()),
      mEdges{0} {
    const auto& breaks = table.breaks;
    const auto count = static_cast<double>(table.colors.size());
    for (std::size_t i = 1; i < breaks.size(); ++i) {
        const bool isNeutral =
            table.recipe.neutral > 0.0 && breaks[i - 1] <= table.center && table.center < breaks[i];
        mEdges.push_back(mIsByValue ? shareOfWay(breaks.front(), breaks.back(), breaks[i])
                                    : mEdges.back() +
                                          std::max(1.0, isNeutral ? count * kNeutralShare : 0));
    }
    const double length = mEdges.back();
    for (double& edge : mEdges) {
        edge /= length;
    }
}

double BarAxis::placeOf(double value) const {
    const auto& breaks = mTable->breaks;
    if (const auto period = mTable->recipe.period;
        period && (value < breaks.front() || value > breaks.back())) {
        value -= *period * turnsOf(*mTable, value);
    }
    if (const auto [first, end] = std::equal_range(breaks.begin(), breaks.end(), value);
        end - first == 2) {
        const auto i = static_cast<std::size_t>(first - breaks.begin());
        return (mEdges[i] + mEdges[i + 1]) / 2;
    }
    const auto [i, along] = locate(breaks, value);
    return std::lerp(mEdges[i], mEdges[i + 1], along);
}

double BarAxis::valueAt(double place) const {
    const auto [i, along] = locate(mEdges, place);
    return std::lerp(mTable->breaks[i], mTable->breaks[i + 1], along);
}

double BarAxis::shareBefore(double place) const {
    const auto [last, along] = locate(mEdges, place);
    const double partOfLast = place > 0 && place < 1 ? along : std::clamp(place, 0.0, 1.0);
    auto before = static_cast<double>(mTable->countBelow);
    double total = before + static_cast<double>(mTable->countAbove);
    for (std::size_t i = 0; i < mTable->counts.size(); ++i) {
        const auto count = static_cast<double>(mTable->counts[i]);
        const double part = i == last ? partOfLast : 0;
        before += i < last ? count : part * count;
        total += count;
    }
    return total > 0 ? before / total : 0;
}

std::vector<double> BarAxis::countsBetween(const std::vector<double>& ends) const {
    const ScaleTable& table = *mTable;
    const auto& breaks = table.breaks;
    std::vector<Counted> held;
    for (std::size_t i = 0; i < table.counts.size(); ++i) {
        if (table.counts[i] > 0) {
            held.push_back({std::midpoint(breaks[i], breaks[i + 1]), table.counts[i]});
        }
    }
    // Values in steps leave most of a continuous scale's colors unused.
    const bool isSparse = !held.empty() && 2 * held.size() < table.counts.size();
    double step = 0;
    if (table.isContinuous() && table.isWhole) {
        step = 1;
    } else if (table.isContinuous() && isSparse) {
        step = Cumulative(Distribution(held)).step();
    }
    std::vector<double> counts(ends.size() - 1);
    for (std::size_t i = 0; i < table.counts.size(); ++i) {
        const double middle = std::midpoint(breaks[i], breaks[i + 1]);
        const double from = step > 0 ? std::min(mEdges[i], placeOf(middle - step / 2)) : mEdges[i];
        const double to =
            step > 0 ? std::max(mEdges[i + 1], placeOf(middle + step / 2)) : mEdges[i + 1];
        const auto count = static_cast<double>(table.counts[i]);
        if (from == to) {
            counts[locate(ends, from).first] += count;
        }
        for (std::size_t bin = 0; from < to && bin < counts.size(); ++bin) {
            const double overlap = std::min(to, ends[bin + 1]) - std::max(from, ends[bin]);
            counts[bin] += count * std::max(0.0, overlap) / (to - from);
        }
    }
    return counts;
}

bool BarAxis::isEven() const {
    const auto& breaks = mTable->breaks;
    for (std::size_t i = 0; i < breaks.size(); ++i) {
        if (std::abs(shareOfWay(breaks.front(), breaks.back(), breaks[i]) - mEdges[i]) > 0.02) {
            return false;
        }
    }
    return true;
}

}  // namespace midtone
