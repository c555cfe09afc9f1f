#include <algorithm>
#include <memory>
#include <optional>
#include <utility>

#include "engine/methods/rules.h"
#include "engine/methods/start_windows.h"

namespace midtone {
namespace {

// Up to here, wide sums cost too little to be worth trying without.
constexpr std::size_t kFewValues = 2000;

// With more runs the windows overlap, and one search that serves every number of runs is faster.
constexpr std::size_t kMostRunsInWindows = 32;

// A smaller share of the largest sum does not stand clear of the rounding in doubles.
constexpr double kClearError = 1e-4;

class NaturalBreaks {
  public:
    NaturalBreaks(std::vector<Counted> values, Closed closed)
        : mValues(std::move(values)), mClosed(closed) {}

    [[nodiscard]] std::vector<double> breaks(int classes) {
        std::vector<double> found;
        for (const std::size_t start :
             starts(std::min(static_cast<std::size_t>(classes), mValues.size()))) {
            found.push_back(mValues[mClosed == Closed::Left ? start : start - 1].value);
        }
        return found;
    }

  private:
    std::vector<std::size_t> starts(std::size_t runs) {
        if (!mWideErrors && mValues.size() > kFewValues) {
            if (!mErrors) {
                mErrors.emplace(mValues);
            }
            const auto& errors = *mErrors;
            if (!mSearch && runs > kMostRunsInWindows) {
                mSearch.emplace(errors);
            }
            auto found = mSearch ? mSearch->starts(runs)
                                 : startsWithin(errors, startWindows(mValues, errors, runs));
            if (errorOf(errors, found) > kClearError * errors.largestSum()) {
                return found;
            }
            mSearch.reset();
            mErrors.reset();
        }
        if (!mWideSearch) {
            mWideSearch.emplace(mWideErrors.emplace(mValues));
        }
        return mWideSearch->starts(runs);
    }

    std::vector<Counted> mValues;
    Closed mClosed;
    std::optional<RunErrors<double>> mErrors;
    std::optional<LeastSquares<double>> mSearch;
    std::optional<RunErrors<WideNumber>> mWideErrors;
    std::optional<LeastSquares<WideNumber>> mWideSearch;
};

}  // namespace

Cutter naturalCutter(std::vector<Counted> values, const Recipe& recipe) {
    return [natural = std::make_shared<NaturalBreaks>(std::move(values), closedOf(recipe))](
               int classes) { return natural->breaks(classes); };
}

}  // namespace midtone
