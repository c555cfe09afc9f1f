#include "engine/style/sizes.h"

#include <algorithm>

#include "engine/base/number_text.h"

namespace midtone {
namespace {

/// How far from the center a class begins. A neutral class comes before all others.
double deviationOf(double low, double high, double center) {
    const bool isNeutral = low == high ? low == center : low < center && center < high;
    if (isNeutral) {
        return -1;
    }
    return low >= center ? low - center : center - high;
}

std::vector<double> sharesAbout(double center, const std::vector<double>& breaks) {
    std::vector<double> deviations;
    std::vector<double> longerSide;
    const bool isLongerAbove = breaks.back() - center >= center - breaks.front();
    for (std::size_t i = 1; i < breaks.size(); ++i) {
        deviations.push_back(deviationOf(breaks[i - 1], breaks[i], center));
        if (deviations.back() < 0 || (breaks[i - 1] >= center) == isLongerAbove) {
            longerSide.push_back(deviations.back());
        }
    }
    std::ranges::sort(longerSide);
    // The other side's classes take the sizes that their deviations have on the longer one.
    for (double& deviation : deviations) {
        if (longerSide.size() < 2) {
            deviation = 0.5;
            continue;
        }
        const auto next = std::lower_bound(longerSide.begin() + 1, longerSide.end() - 1, deviation);
        const double place = static_cast<double>(next - longerSide.begin() - 1) +
                             std::clamp(shareOfWay(next[-1], *next, deviation), 0.0, 1.0);
        deviation = place / static_cast<double>(longerSide.size() - 1);
    }
    return deviations;
}

}  // namespace

std::vector<double> sizeSharesOf(const Scale& scale) {
    const ScaleTable& table = scale.table();
    std::vector<double> shares;
    if (table.center) {
        shares = sharesAbout(*table.center, table.breaks);
    }
    for (std::size_t i = shares.size(); i < scale.classCount(); ++i) {
        shares.push_back(
            shareOfWay(0, static_cast<double>(scale.classCount() - 1), static_cast<double>(i)));
    }
    if (table.under) {
        shares.insert(shares.begin(), shares.front());
    }
    if (table.over) {
        shares.push_back(shares.back());
    }
    return shares;
}

}  // namespace midtone
