#include "engine/auto/continuous.h"

#include <algorithm>
#include <cmath>

#include "engine/auto/ratios.h"
#include "engine/auto/trial.h"
#include "engine/base/number_text.h"
#include "engine/distribution/ranks.h"
#include "engine/scale/scale.h"

namespace midtone {
namespace {

constexpr double kEnoughContrast = 0.5;
constexpr double kMostClipped = 0.02;
// Colors within this share of the ramp look alike.
constexpr double kAlikeShare = 1.0 / 16;
// An end with a shorter tail than this share of the rest is not worth clipping.
constexpr double kLongTail = 0.149;

/// Measures how much of the ramp a trial spends on the bulk of the values.
class ContrastJudge {
  public:
    ContrastJudge(const FitInput& input, const Recipe& asked)
        : mValues(input.values),
          mCenter(input.center),
          mJudgesEachSide(asked.sides == Sides::Full) {
        if (!input.center) {
            const auto weighty = weightyValues(input.values);
            const Ranks ranks(weighty);
            mBulk = {ranks.quantile(5, 100), ranks.quantile(95, 100)};
            return;
        }
        FitInput plain = input;
        plain.neutral.reset();
        const auto bulkReach = [&](Side pool) {
            auto all = deviations(plain, pool);
            if (input.holds(*input.center)) {
                const auto atCenter =
                    std::ranges::lower_bound(input.values, *input.center, {}, &Counted::value);
                all.insert(all.begin(), {0, atCenter->count, atCenter->weight});
            }
            all = weightyValues(std::move(all));
            return all.empty() ? 0 : Ranks(all).quantile(95, 100);
        };
        const double below = bulkReach(mJudgesEachSide ? Side::Below : Side::Both);
        const double above = mJudgesEachSide ? bulkReach(Side::Above) : below;
        mBulk = {input.valueAt(Side::Below, below), input.valueAt(Side::Above, above)};
    }

    [[nodiscard]] double contrastOf(const Classes& classes) const {
        const auto highest = highestValues(classes.breaks, Closed::Right);
        const auto positionOf = [&](double value) {
            return classes.positions
                .begin()[std::lower_bound(highest.begin(), highest.end() - 1, value) -
                         highest.begin()];
        };
        const double low = positionOf(mBulk.low);
        const double high = positionOf(mBulk.high);
        if (!mCenter) {
            return high - low;
        }
        const bool needsBoth = mJudgesEachSide && mBulk.low < *mCenter && *mCenter < mBulk.high;
        return 2 * (needsBoth ? std::min(0.5 - low, high - 0.5) : std::max(0.5 - low, high - 0.5));
    }

    /// Calls the function with each value's step and weight.
    template <typename Visit>
    void forEachValue(const Classes& classes, Visit visit) const {
        const auto highest = highestValues(classes.breaks, Closed::Right);
        for (std::size_t step = 0; const Counted& counted : mValues) {
            while (step + 1 < highest.size() && counted.value > highest[step]) {
                ++step;
            }
            visit(step, counted.weight);
        }
    }

    /// Tells whether a twentieth of the values get half of full strength. It holds for any curve,
    /// where contrastOf takes the two sides to be mirrored.
    [[nodiscard]] bool hasStrongValues(const Classes& classes) const {
        double strong = 0;
        forEachValue(classes, [&](std::size_t step, double weight) {
            strong += 2 * std::abs(classes.positions[step] - 0.5) > kEnoughContrast ? weight : 0;
        });
        return 20 * strong > totalWeight(mValues);
    }

    /// Tells whether most values look alike, and not only because they are equal, as dry cells are.
    [[nodiscard]] bool isCrowded(const Classes& classes) const {
        std::vector<double> weights(classes.positions.size());
        std::vector<double> ties(weights.size());
        double total = 0;
        forEachValue(classes, [&](std::size_t step, double weight) {
            weights[step] += weight;
            ties[step] = std::max(ties[step], weight);
            total += weight;
        });
        for (std::size_t first = 0; first < weights.size(); ++first) {
            double alike = 0;
            double tie = 0;
            for (std::size_t i = first;
                 i < weights.size() &&
                 classes.positions[i] - classes.positions[first] < kAlikeShare;
                 ++i) {
                alike += weights[i];
                tie = std::max(tie, ties[i]);
            }
            if (2 * alike > total && 3 * (alike - tie) > total - tie) {
                return true;
            }
        }
        return false;
    }

  private:
    const std::vector<Counted>& mValues;
    std::optional<double> mCenter;
    bool mJudgesEachSide;
    Interval mBulk;
};

/// The innermost limits that leave at most this share of the weight beyond each.
Interval limitsLeaving(double share, const std::vector<Counted>& values) {
    const double total = totalWeight(values);
    const auto firstKept = [&](auto from, auto end) {
        double left = share * total;
        return std::find_if(from, end - 1,
                            [&](const Counted& counted) { return (left -= counted.weight) < 0; })
            ->value;
    };
    return {firstKept(values.begin(), values.end()), firstKept(values.rbegin(), values.rend())};
}

/// Gives the recipe with round limits that leave from `leastClipped` to kMostClipped beyond them.
Recipe clipped(Recipe recipe, const FitInput& input, double leastClipped) {
    const Interval inner = limitsLeaving(kMostClipped, input.values);
    Interval outer = limitsLeaving(leastClipped, input.values);
    // Across a gap before an outlier, the roundest number would lie far out.
    const double farthest = kLongTail * inner.high - kLongTail * inner.low;
    outer = {std::max(outer.low, inner.low - farthest),
             std::min(outer.high, inner.high + farthest)};
    Interval limits{roundestBetween(outer.low, inner.low), roundestBetween(inner.high, outer.high)};
    if (const auto center = input.center; center && recipe.sides != Sides::Full) {
        const auto reachOf = [&](Interval ends) {
            // Without the digits that the subtraction has spoiled.
            return roundToDigits(
                std::min(std::max(*center - ends.low, ends.high - *center), kLargest), 10);
        };
        const double reach = roundestBetween(reachOf(inner), reachOf(outer));
        limits = {std::min(input.valueAt(Side::Below, reach), inner.low),
                  std::max(input.valueAt(Side::Above, reach), inner.high)};
    } else if (leastClipped < kMostClipped) {
        limits = {inner.low - input.low > farthest ? limits.low : input.low,
                  input.high - inner.high > farthest ? limits.high : input.high};
    }
    // Values beyond a limit would get the color for outside, or none, and so be left out.
    const bool mayClip = !recipe.hideBeyond.value_or(false);
    const double middle = input.center.value_or(limits.low / 2 + limits.high / 2);
    if (mayClip && !recipe.min && !recipe.under && input.low < limits.low && limits.low < middle) {
        recipe.min = limits.low;
    }
    if (mayClip && !recipe.max && !recipe.over && input.high > limits.high &&
        limits.high > middle) {
        recipe.max = limits.high;
    }
    // A mean or a median must stay that of all the values.
    if (input.center) {
        recipe.center = *input.center;
    }
    return recipe;
}

/// Tries a logarithmic scale, if the values are ratios. Any zeros lie beyond its low end.
std::optional<Trial> logTrial(const Distribution& values, const FitInput& input, Recipe recipe) {
    if (ratiosToTry(input, recipe).empty()) {
        return std::nullopt;
    }
    recipe.center = input.center.value_or(0);
    if (input.low == 0 && !recipe.min && !recipe.clip && !recipe.under && !recipe.hideBeyond) {
        recipe.min = lowEndAboveZeros(input);
    }
    return tried(values, recipe, "log");
}

}  // namespace

Recipe chosenSteps(const Distribution& values, const FitInput& input, const Recipe& asked) {
    const ContrastJudge judge(input, asked);
    if (const auto trial = logTrial(values, input, asked);
        trial && judge.hasStrongValues(trial->classes) && !judge.isCrowded(trial->classes)) {
        return trial->recipe;
    }
    Recipe best = withMethod(asked, "linear");
    double mostContrast = 0;
    const auto does = [&](const Recipe& recipe, std::string_view method) {
        const auto trial = tried(values, recipe, method);
        if (!trial) {
            return false;
        }
        const double contrast = judge.contrastOf(trial->classes);
        const bool isEnough = contrast >= kEnoughContrast &&
                              (method == "equalize" || !judge.isCrowded(trial->classes));
        // Where ties leave no contrast to judge by, ranks show the few other values best.
        if (isEnough || contrast > mostContrast ||
            (method == "equalize" && contrast == mostContrast)) {
            mostContrast = contrast;
            best = trial->recipe;
        }
        return isEnough;
    };
    if (input.values.size() == 1 || does(asked, "linear")) {
        return best;
    }
    for (const double leastClipped : {0.005, 0.01, 0.015, kMostClipped}) {
        const Recipe recipe = asked.clip ? asked : clipped(asked, input, leastClipped);
        if ((recipe.min != asked.min || recipe.max != asked.max) && does(recipe, "linear")) {
            return best;
        }
    }
    for (const std::string_view curve : {"log", "power", "symlog", "equalize"}) {
        if (does(asked, curve)) {
            break;
        }
    }
    return best;
}

}  // namespace midtone
