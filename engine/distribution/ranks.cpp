#include "engine/distribution/ranks.h"

#include <algorithm>
#include <cmath>
#include <limits>
#include <utility>

namespace midtone {
namespace {

double unitOfWeight(std::span<const Counted> values) {
    bool areWhole = true;
    double lightest = std::numeric_limits<double>::infinity();
    double total = 0;
    for (const auto& [value, count, weight] : values) {
        areWhole = areWhole && weight == std::trunc(weight);
        lightest = std::min(lightest, weight / static_cast<double>(count));
        total += weight;
    }
    // Doubles could not count finer ranks.
    return std::max(areWhole ? 1 : lightest, total * std::numeric_limits<double>::epsilon());
}

}  // namespace

Ranks::Ranks(std::span<const Counted> values) : mValues(values), mBefore{0} {
    const double unit = unitOfWeight(values);
    mBefore.reserve(values.size() + 1);
    for (const Counted& counted : values) {
        mBefore.push_back(mBefore.back() + std::max(1.0, counted.weight / unit));
    }
}

double Ranks::quantile(std::size_t first, std::size_t end, double part, double whole) const {
    const double rank = mBefore[first] + (weightOf(first, end) - 1) * part / whole;
    const auto ends = std::span(mBefore).subspan(first + 1, end - first - 1);
    const std::size_t i =
        first + static_cast<std::size_t>(std::ranges::upper_bound(ends, rank) - ends.begin());
    const double towardNext = rank - (mBefore[i + 1] - 1);
    if (towardNext <= 0 || i + 1 == end) {
        return mValues[i].value;
    }
    const double next = mValues[i + 1].value;
    return std::min(std::lerp(mValues[i].value, next, towardNext),
                    std::nextafter(next, mValues[i].value));
}

std::vector<Counted> weightyValues(std::vector<Counted> values) {
    const auto isWeightless = [](const Counted& counted) { return counted.weight == 0; };
    if (std::ranges::all_of(values, isWeightless)) {
        for (Counted& counted : values) {
            counted.weight = static_cast<double>(counted.count);
        }
    }
    std::erase_if(values, isWeightless);
    return values;
}

double medianOf(std::vector<Counted> values) {
    const auto weighty = weightyValues(std::move(values));
    return Ranks(weighty).quantile(1, 2);
}

double totalWeight(std::span<const Counted> values) {
    double total = 0;
    for (const Counted& counted : values) {
        total += counted.weight;
    }
    return total;
}

std::size_t firstAbove(std::span<const Counted> values, double value) {
    return static_cast<std::size_t>(std::ranges::upper_bound(values, value, {}, &Counted::value) -
                                    values.begin());
}

}  // namespace midtone
