#include "engine/page/levels.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "engine/base/number_text.h"
#include "engine/scale/labels.h"

namespace midtone {
namespace {

int rowOfValue(const Legend& legend, double value) {
    const Scale& scale = legend.scale;
    const double wrapped = scale.wrapped(value);
    const auto row =
        rowOf(legend.rows, std::isnan(wrapped) ? scale.entries().size() : scale.entryOf(wrapped),
              wrapped);
    return row ? static_cast<int>(*row) : -1;
}

/// Gives the places at which values in the scale's order change their color or their row.
std::vector<std::size_t> endsOfRuns(const std::vector<double>& values, const Legend& legend) {
    const auto lookOf = [&legend](double value) {
        return std::pair(legend.scale.indexOf(value), rowOfValue(legend, value));
    };
    std::vector<std::size_t> ends;
    for (auto end = values.begin(); end != values.end();) {
        end = std::partition_point(end, values.end(), [&, look = lookOf(*end)](double value) {
            return lookOf(value) == look;
        });
        ends.push_back(static_cast<std::size_t>(end - values.begin()));
    }
    return ends;
}

/// Four digits tell values apart, after those that all of them share.
int digitsToShow(const ScaleTable& table) {
    const double low = table.breaks.front();
    const double high = table.breaks.back();
    const int shared = decimalExponent(std::max(std::abs(low), std::abs(high))) -
                       decimalExponent(high / 2 - low / 2) - 1;
    return 4 + (low < high && std::isfinite(high - low) ? std::clamp(shared, 0, 10) : 0);
}

auto inOrderOf(const Scale& scale) {
    return [&scale](double value) { return std::pair(scale.wrapped(value), value); };
}

}  // namespace

bool isHidden(const Scale& scale, double value) {
    const double wrapped = scale.wrapped(value);
    return !std::isnan(wrapped) && scale.hidesEntry(scale.entryOf(wrapped));
}

Levels::Levels(std::span<const double> values, const std::vector<Legend>& legends, bool isTyped)
    : mScale(legends.front().scale), mTexts{mScale.labelOf(kMissingIndex)} {
    std::vector<double> distinct(values.begin(), values.end());
    std::erase_if(distinct, [this](double value) { return std::isnan(mScale.wrapped(value)); });
    std::ranges::sort(distinct);
    distinct.erase(std::unique(distinct.begin(), distinct.end()), distinct.end());
    if (mScale.table().recipe.period) {
        std::ranges::sort(distinct, {}, inOrderOf(mScale));
    }
    std::vector<bool> startsRun(distinct.size() + 1);
    for (const Legend& legend : legends) {
        for (const std::size_t end : endsOfRuns(distinct, legend)) {
            startsRun[end] = true;
        }
    }
    constexpr int kMostDigitsKept = 8;
    const int digits = digitsToShow(mScale.table());
    const NumberWriter writer(mScale.table());
    double shown = NAN;
    for (std::size_t i = 0; i < distinct.size(); ++i) {
        double own = isHidden(mScale, distinct[i]) ? HUGE_VAL : distinct[i];
        if (std::isfinite(own)) {
            own = isTyped && significantDigits(asMeant(own)) <= kMostDigitsKept
                      ? asMeant(own)
                      : roundForDisplay(own, digits);
        }
        if (std::exchange(shown, own) != own || startsRun[i]) {
            mFirsts.push_back(distinct[i]);
            mTexts.push_back(std::isfinite(own) ? writer.text(own)
                                                : mScale.labelOf(mScale.indexOf(distinct[i])));
        }
    }
}

std::int32_t Levels::levelOf(double value) const {
    if (std::isnan(mScale.wrapped(value))) {
        return 0;
    }
    const auto order = inOrderOf(mScale);
    const auto next = mScale.table().recipe.period
                          ? std::ranges::upper_bound(mFirsts, order(value), {}, order)
                          : std::ranges::upper_bound(mFirsts, value);
    return static_cast<std::int32_t>(next - mFirsts.begin());
}

std::vector<Levels::Run> Levels::runsIn(const Legend& legend) const {
    std::vector<Run> runs{{1, legend.scale.colorOf(NAN), rowOfValue(legend, NAN)}};
    for (const std::size_t end : endsOfRuns(mFirsts, legend)) {
        const double last = mFirsts[end - 1];
        runs.push_back({end + 1, legend.scale.colorOf(last), rowOfValue(legend, last)});
    }
    return runs;
}

}  // namespace midtone
