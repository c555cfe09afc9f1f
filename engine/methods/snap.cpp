#include "engine/methods/snap.h"

#include <algorithm>
#include <cmath>

#include "engine/base/number_text.h"
#include "engine/distribution/ranks.h"
#include "engine/scale/scale.h"

namespace midtone {
namespace {

// These are a little off the round shares, so that no short number lies exactly at a limit, where
// rounding would decide, and decide otherwise in other units.
constexpr double kShareOfSize = 0.09973;
constexpr double kShareOfWay = 0.29917;
constexpr double kShareOfClass = 0.12497;
constexpr double kFewestToSpareOne = 5;
// More digits than this are rounding noise.
constexpr int kMeantDigits = 14;

class Snapper {
  public:
    Snapper(const std::vector<double>& breaks, const FitInput& input, Closed closed)
        : mBreaks(breaks), mInput(input), mClosed(closed), mStarts{0} {
        for (const double highest : highestValues(breaks, closed)) {
            mStarts.push_back(firstAbove(input.values, highest));
            Counted& sum = mSums.emplace_back();
            for (std::size_t i = mStarts.end()[-2]; i < mStarts.back(); ++i) {
                sum.count += input.values[i].count;
                sum.weight += input.values[i].weight;
            }
        }
    }

    /// The numbers that an inner break may move to. It is always one of them.
    [[nodiscard]] Interval windowOf(std::size_t i) const {
        const double value = mBreaks[i];
        const bool startsASide = mInput.center && (value == mInput.startOf(Side::Below) ||
                                                   value == mInput.startOf(Side::Above));
        if (startsASide || value == mBreaks[i - 1] || value == mBreaks[i + 1]) {
            return {value, value};
        }
        Interval window = byValues(i);
        window.low = std::max(window.low, std::lerp(value, mBreaks[i - 1], kShareOfWay));
        window.high = std::min(window.high, std::lerp(value, mBreaks[i + 1], kShareOfWay));
        if (!window.contains(0)) {
            window.low = std::max(window.low, value - kShareOfSize * std::abs(value));
            window.high = std::min(window.high, value + kShareOfSize * std::abs(value));
        }
        return {std::min(window.low, value), std::max(window.high, value)};
    }

  private:
    [[nodiscard]] Interval byValues(std::size_t i) const {
        const auto& values = mInput.values;
        const auto fewest = static_cast<double>(std::min(mSums[i - 1].count, mSums[i].count));
        const double share =
            std::max(kShareOfClass, fewest >= kFewestToSpareOne ? 1.001 / fewest : 0);
        // Finds the first value from this one on that must stay in its class.
        const auto firstKept = [&](auto from, auto end) {
            double count = share * fewest;
            double weight = share * std::min(mSums[i - 1].weight, mSums[i].weight);
            return std::find_if(from, end, [&](const Counted& counted) {
                count -= static_cast<double>(counted.count);
                weight -= counted.weight;
                return count < 0 || weight < 0;
            });
        };
        const auto start = values.begin() + static_cast<std::ptrdiff_t>(mStarts[i]);
        Interval window;
        if (const auto kept = firstKept(std::make_reverse_iterator(start), values.rend());
            kept != values.rend()) {
            window.low = mClosed == Closed::Left ? justAbove(kept->value) : kept->value;
        }
        if (const auto kept = firstKept(start, values.end()); kept != values.end()) {
            window.high = mClosed == Closed::Left ? kept->value : justBelow(kept->value);
        }
        return window;
    }

    const std::vector<double>& mBreaks;
    const FitInput& mInput;
    Closed mClosed;
    /// The place of each class's first value, and each class's count and weight.
    std::vector<std::size_t> mStarts;
    std::vector<Counted> mSums;
};

double shortestIn(Interval window, double present) {
    if (window.low == window.high) {
        return present;
    }
    const double roundest = roundestBetween(window.low, window.high);
    const double meant = roundToDigits(present, kMeantDigits);
    const bool isAsShort = roundest != 0 && window.contains(meant) &&
                           significantDigits(meant) <= significantDigits(roundest);
    return isAsShort ? meant : roundest;
}

}  // namespace

std::vector<double> snappedBreaks(const std::vector<double>& breaks, const FitInput& input,
                                  const Recipe& recipe) {
    const Snapper snapper(breaks, input, closedOf(recipe));
    std::vector<double> snapped = breaks;
    std::vector<Interval> windows(breaks.size());
    for (std::size_t i = 1; i + 1 < breaks.size(); ++i) {
        windows[i] = snapper.windowOf(i);
        snapped[i] = shortestIn(windows[i], breaks[i]);
    }
    if (!input.center || recipe.sides == Sides::Full) {
        return snapped;
    }
    const double center = *input.center;
    for (std::size_t low = 1; low + 1 < breaks.size() && breaks[low] < center; ++low) {
        const double deviation = center - breaks[low];
        const auto twin = std::find_if(breaks.begin() + 1, breaks.end() - 1, [&](double value) {
            return std::abs(value - center - deviation) <= 1e-9 * deviation;
        });
        const auto high = static_cast<std::size_t>(twin - breaks.begin());
        Interval shared{std::max(center - windows[low].high, windows[high].low - center),
                        std::min(center - windows[low].low, windows[high].high - center)};
        // Without its ends, since rounding decides whether a number there is within it.
        shared = {shared.low * (1 + 1e-9), shared.high * (1 - 1e-9)};
        if (high + 1 == breaks.size() || !(shared.low < shared.high) ||
            !std::isfinite(shared.high)) {
            continue;
        }
        const double moved = shortestIn(shared, deviation);
        const double below = input.valueAt(Side::Below, moved);
        const double above = input.valueAt(Side::Above, moved);
        const auto digitsOf = [](double a, double b) {
            return std::max(significantDigits(a), significantDigits(b));
        };
        if (windows[low].contains(below) && windows[high].contains(above) &&
            digitsOf(below, above) <= digitsOf(snapped[low], snapped[high]) + 1) {
            snapped[low] = below;
            snapped[high] = above;
        }
    }
    return snapped;
}

}  // namespace midtone
