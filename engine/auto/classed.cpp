#include "engine/auto/classed.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "engine/auto/ratios.h"
#include "engine/auto/trial.h"
#include "engine/base/number_text.h"
#include "engine/distribution/ranks.h"
#include "engine/methods/method_table.h"
#include "engine/scale/scale.h"

namespace midtone {
namespace {

constexpr double kMostInAClass = 0.4;
// Where that cannot be had, a class may be this much fuller than it must, to have short breaks.
constexpr double kLeeway = 1.15;

/// The values from `first` up to, but not including, `end`.
struct Run {
    std::size_t first;
    std::size_t end;
};

/// Weighs classes of the input's values, and knows the most even ones that there can be.
class ClassJudge {
  public:
    ClassJudge(const FitInput& input, const Recipe& asked)
        : mInput(input), mClosed(closedOf(asked)), mBefore{0} {
        for (const Counted& counted : input.values) {
            mBefore.push_back(mBefore.back() + counted.weight);
        }
        const auto budget = static_cast<std::size_t>(classBudget(input, asked));
        double tooLow = 0;
        double enough = mBefore.back();
        for (int i = 0; i < 50; ++i) {
            const double middle = tooLow / 2 + enough / 2;
            (runsOfAtMost(middle, budget).size() <= budget ? enough : tooLow) = middle;
        }
        mEvenRuns = runsOfAtMost(enough, budget);
        double fullest = 0;
        for (const Run run : mEvenRuns) {
            fullest = std::max(fullest, crowdingOf(run));
        }
        mMostShare = fullest <= kMostInAClass ? kMostInAClass : kLeeway * fullest;
    }

    [[nodiscard]] bool accepts(const std::optional<Trial>& trial) const {
        return crowdingIn(trial) <= mMostShare;
    }

    /// Gives the share of the fullest class, which is infinite if the trial has failed or has an
    /// empty one.
    [[nodiscard]] double crowdingIn(const std::optional<Trial>& trial) const {
        if (!trial) {
            return HUGE_VAL;
        }
        const auto& [breaks, positions] = trial->classes;
        std::size_t first = 0;
        double fullest = 0;
        const auto highest = highestValues(breaks, mClosed);
        for (std::size_t i = 0; i < highest.size(); ++i) {
            const Run run{first, firstAbove(mInput.values, highest[i])};
            // The user has asked for the neutral class, whatever it holds.
            if (!mInput.neutral || positions[i] != 0.5) {
                fullest = std::max(fullest, run.first == run.end ? HUGE_VAL : crowdingOf(run));
            }
            first = run.end;
        }
        return fullest;
    }

    /// Tells whether some class is both narrow and thinly filled. Breaks that are mirrored from a
    /// side with a natural end, as ratios have at 0, pile up so on the other.
    [[nodiscard]] bool hasSliver(const Classes& classes) const {
        const auto& [breaks, positions] = classes;
        const auto widthOf = [&classes](std::size_t i) {
            return classes.breaks[i + 1] / 2 - classes.breaks[i] / 2;
        };
        for (std::size_t i = 1; i + 1 < positions.size(); ++i) {
            const double weight = mBefore[firstAbove(mInput.values, breaks[i + 1])] -
                                  mBefore[firstAbove(mInput.values, breaks[i])];
            for (std::size_t inner = 0; positions[i] != 0.5 && inner < positions.size(); ++inner) {
                const double ratio = (positions[inner] - 0.5) / (positions[i] - 0.5);
                if (ratio > 0 && ratio < 1 && 2.01 * widthOf(i) < widthOf(inner) &&
                    2 * weight * static_cast<double>(positions.size()) < mBefore.back()) {
                    return true;
                }
            }
        }
        return false;
    }

    /// The breaks of the classes whose fullest is as light as can be.
    [[nodiscard]] std::vector<double> evenBreaks() const {
        std::vector<double> breaks;
        for (std::size_t i = 1; i < mEvenRuns.size(); ++i) {
            const double last = mInput.values[mEvenRuns[i - 1].end - 1].value;
            const double next = mInput.values[mEvenRuns[i].first].value;
            if (mInput.center && last < *mInput.center && *mInput.center < next) {
                breaks.push_back(*mInput.center);
            } else {
                breaks.push_back(mClosed == Closed::Left ? roundestBetween(justAbove(last), next)
                                                         : roundestBetween(last, justBelow(next)));
            }
        }
        return breaks;
    }

  private:
    /// A run's share of the weight. One value cannot be parted, so its run is never crowded.
    [[nodiscard]] double crowdingOf(Run run) const {
        return run.end - run.first > 1 ? (mBefore[run.end] - mBefore[run.first]) / mBefore.back()
                                       : 0;
    }

    /// Fills each side's classes in turn. It gives up once there are more than `most`.
    [[nodiscard]] std::vector<Run> runsOfAtMost(double weight, std::size_t most) const {
        std::vector<Run> sides{{0, mInput.values.size()}};
        if (mInput.center) {
            sides = {
                {0, firstAbove(mInput.values, justBelow(mInput.startOf(Side::Below)))},
                {firstAbove(mInput.values, mInput.startOf(Side::Above)), mInput.values.size()}};
        }
        std::vector<Run> runs;
        for (auto [first, end] : sides) {
            for (; first < end && runs.size() <= most; first = runs.back().end) {
                const auto beyond = static_cast<std::size_t>(
                    std::ranges::upper_bound(mBefore, mBefore[first] + weight) - mBefore.begin());
                runs.push_back({first, std::clamp(beyond - 1, first + 1, end)});
            }
        }
        return runs;
    }

    const FitInput& mInput;
    Closed mClosed;
    /// The total weight before each value, and then that of all.
    std::vector<double> mBefore;
    std::vector<Run> mEvenRuns;
    double mMostShare = kMostInAClass;
};

Recipe withSnap(Recipe recipe) {
    recipe.snap = recipe.snap.value_or(true);
    return recipe;
}

/// Whether the center has finer digits than the steps, as in 1, 501 and 1001.
bool hasLongBreaks(const Classes& classes, double center) {
    double step = 0;
    for (std::size_t i = 1; i < classes.breaks.size(); ++i) {
        step = std::max(step, std::min(classes.breaks[i] - classes.breaks[i - 1], kLargest));
    }
    return center != 0 && step > 0 &&
           decimalExponent(center) - significantDigits(center) + 1 <
               decimalExponent(roundToDigits(step, 3));
}

/// Ends the last label at 100 where steps from the center pass it and the data do not, as with
/// percentages. Any power of ten is taken so.
Recipe withNaturalCeiling(const Trial& trial, const FitInput& input) {
    Recipe recipe = trial.recipe;
    const double end = trial.classes.breaks.back();
    const double ceiling = timesPowerOfTen(1, decimalExponent(end));
    if (!recipe.ceiling && input.high > 0 && input.high <= ceiling && ceiling < end &&
        !(recipe.floor >= ceiling)) {
        recipe.ceiling = ceiling;
    }
    return recipe;
}

/// Gives the round steps that make the most classes, if those are readable and not too few.
std::optional<Trial> roundTrial(const Distribution& values, const FitInput& input,
                                const Recipe& asked, const ClassJudge& judge) {
    const auto budget = static_cast<std::size_t>(classBudget(input, asked));
    const double origin = input.center.value_or(input.low);
    const double halfWidth = std::max(input.high, origin) / 2 - std::min(input.low, origin) / 2;
    // Steps of 2 are often too many, and steps of 5 too few.
    Recipe inQuarters = asked;
    inQuarters.steps = {
        {timesPowerOfTen(2.5, decimalExponent(halfWidth / static_cast<double>(budget + 1) * 2))}};
    // Where each value can have a class of its own, it should.
    std::size_t fewest = input.values.size() <= budget ? input.values.size() : budget / 2 + 1;
    std::optional<Trial> best;
    for (const Recipe& recipe : {asked, inQuarters}) {
        auto trial = tried(values, recipe, "round");
        if (trial && input.center && hasLongBreaks(trial->classes, *input.center)) {
            trial = tried(values, withSnap(recipe), "round");
        }
        if (trial && trial->classes.positions.size() >= fewest && judge.accepts(trial)) {
            fewest = trial->classes.positions.size() + 1;
            best = trial;
        }
    }
    return best;
}

/// Gives the steps of equal ratio that fill their classes most evenly, if those are readable and
/// not too few.
std::optional<Trial> ratioTrial(const Distribution& values, const FitInput& input,
                                const Recipe& asked, const ClassJudge& judge) {
    const int budget = classBudget(input, asked);
    std::optional<Trial> best;
    for (const double ratio : ratiosToTry(input, asked)) {
        if (best && ratio == kHalfDecade) {
            break;
        }
        Recipe manual = asked;
        manual.breaks = ratioBreaks(input, ratio, budget);
        const auto trial = tried(values, manual, "manual");
        if (asked.ratio ||
            (trial && judge.accepts(trial) && judge.crowdingIn(trial) < judge.crowdingIn(best) &&
             std::ssize(trial->classes.positions) > budget / 2)) {
            best = trial;
        }
    }
    return best;
}

/// Zeros that lie far below all else, as among years, are of another kind and get their own class.
std::optional<Recipe> withZerosApart(const Distribution& values, const FitInput& input,
                                     const Recipe& asked) {
    constexpr int kFewestClasses = 3;
    if (input.center || asked.min || asked.clip || asked.floor ||
        closedOf(asked) != Closed::Right || classesOf(asked) < kFewestClasses ||
        values.origin().options.hasNoFills ||
        input.values.size() <= static_cast<std::size_t>(classesOf(asked)) || input.low != 0 ||
        2 * input.values[1].value <= input.high) {
        return std::nullopt;
    }
    Distribution rest = values;
    rest.leaveOut({0});
    Recipe fewer = asked;
    fewer.classes = classesOf(asked) - 1;
    fewer = chosenClasses(rest, fitInputOf(rest, fewer, true), fewer);
    const auto trial = tried(rest, fewer, methodOf(fewer).name);
    if (!trial) {
        return std::nullopt;
    }
    Recipe manual = asked;
    auto& breaks =
        manual.breaks.emplace(trial->classes.breaks.begin(), trial->classes.breaks.end() - 1);
    breaks.front() = 0;
    breaks.erase(std::unique(breaks.begin(), breaks.end()), breaks.end());
    manual.floor = 0;
    manual.snap.reset();
    return withMethod(manual, "manual");
}

}  // namespace

Recipe chosenClasses(const Distribution& values, const FitInput& input, const Recipe& asked) {
    checkRoomForBothSides(classBudget(input, asked), input);
    if (const auto apart = withZerosApart(values, input, asked)) {
        return *apart;
    }
    const ClassJudge judge(input, asked);
    if (const auto trial = ratioTrial(values, input, asked, judge)) {
        return trial->recipe;
    }
    if (const auto trial = roundTrial(values, input, asked, judge)) {
        return withNaturalCeiling(*trial, input);
    }
    std::vector<Recipe> recipes{withSnap(asked)};
    if (input.center && !asked.sides && input.has(Side::Below) && input.has(Side::Above)) {
        recipes.push_back(recipes.front());
        recipes.back().sides = Sides::Full;
    }
    std::optional<Trial> readable;
    for (const Recipe& recipe : recipes) {
        if (auto trial = tried(values, recipe, "quantile"); judge.accepts(trial)) {
            readable = std::move(trial);
        }
        if (readable && !judge.hasSliver(readable->classes)) {
            break;
        }
    }
    if (readable) {
        return readable->recipe;
    }
    Recipe manual = recipes.back();
    manual.breaks = judge.evenBreaks();
    if (manual.breaks->empty()) {
        return withMethod(recipes.front(), "quantile");
    }
    if (!judge.accepts(tried(values, manual, "manual"))) {
        manual.snap = asked.snap;
    }
    return withMethod(manual, "manual");
}

}  // namespace midtone
