#include <algorithm>
#include <memory>
#include <optional>
#include <utility>

#include "engine/methods/cutters.h"
#include "engine/methods/least_squares.h"

namespace midtone {
namespace {

// Up to here, wide sums cost too little to be worth trying without.
constexpr std::size_t kFewValues = 2000;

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
        if (!mWide && mValues.size() > kFewValues) {
            auto& quick = mQuick ? *mQuick : mQuick.emplace(mValues);
            if (auto found = quick.starts(runs); quick.isClearOfRounding(runs)) {
                return found;
            }
            mQuick.reset();
        }
        return (mWide ? *mWide : mWide.emplace(mValues)).starts(runs);
    }

    std::vector<Counted> mValues;
    Closed mClosed;
    std::optional<LeastSquares<double>> mQuick;
    std::optional<LeastSquares<WideNumber>> mWide;
};

}  // namespace

Cutter naturalCutter(std::vector<Counted> values, Closed closed) {
    return [natural = std::make_shared<NaturalBreaks>(std::move(values), closed)](int classes) {
        return natural->breaks(classes);
    };
}

}  // namespace midtone
