#include <algorithm>
#include <cmath>
#include <memory>
#include <utility>

#include "engine/distribution/ranks.h"
#include "engine/methods/rules.h"

namespace midtone {
namespace {

class Quantiles {
  public:
    Quantiles(std::vector<Counted> values, Closed closed)
        : mValues(std::move(values)), mRanks(mValues), mClosed(closed) {}

    [[nodiscard]] std::vector<double> breaks(int classes) const {
        std::vector<double> found;
        cut(0, mValues.size(), static_cast<std::size_t>(classes), found);
        return found;
    }

  private:
    /// Adds the inner breaks for the values from `first` up to `end`.
    void cut(std::size_t first, std::size_t end, std::size_t classes,
             std::vector<double>& found) const {
        classes = std::min(classes, end - first);
        std::vector<double> plain;
        std::size_t classStart = first;
        for (std::size_t i = 1; i < classes; ++i) {
            plain.push_back(
                mRanks.quantile(first, end, static_cast<double>(i), static_cast<double>(classes)));
            const std::size_t next = firstAfter(plain.back());
            if (next == std::exchange(classStart, next) || next == end) {
                cutAroundHeaviest(first, end, classes, found);
                return;
            }
        }
        found.insert(found.end(), plain.begin(), plain.end());
    }

    void cutAroundHeaviest(std::size_t first, std::size_t end, std::size_t classes,
                           std::vector<double>& found) const {
        std::size_t heaviest = first;
        for (std::size_t i = first; i < end; ++i) {
            heaviest = mValues[i].weight > mValues[heaviest].weight ? i : heaviest;
        }
        const std::size_t before = heaviest - first;
        const std::size_t after = end - heaviest - 1;
        const double weightBefore = mRanks.weightOf(first, heaviest);
        const double weightAfter = mRanks.weightOf(heaviest + 1, end);
        const std::size_t others = classes - 1;
        auto classesBefore = static_cast<std::size_t>(
            std::lround(static_cast<double>(others) * weightBefore / (weightBefore + weightAfter)));
        // With only one other class, the lighter side joins the heaviest value.
        if (others > 1) {
            classesBefore = std::clamp<std::size_t>(classesBefore, 1, others - 1);
        }
        classesBefore = std::clamp(classesBefore, others - std::min(others, after), before);
        if (classesBefore > 0) {
            cut(first, heaviest, classesBefore, found);
            found.push_back(breakBefore(heaviest));
        }
        if (classesBefore < others) {
            found.push_back(breakBefore(heaviest + 1));
            cut(heaviest + 1, end, others - classesBefore, found);
        }
    }

    /// The first value of the class that follows a break.
    [[nodiscard]] std::size_t firstAfter(double limit) const {
        const auto found = std::ranges::partition_point(mValues, [&](auto counted) {
            return mClosed == Closed::Left ? counted.value < limit : counted.value <= limit;
        });
        return static_cast<std::size_t>(found - mValues.begin());
    }

    [[nodiscard]] double breakBefore(std::size_t index) const {
        return mValues[mClosed == Closed::Left ? index : index - 1].value;
    }

    std::vector<Counted> mValues;
    Ranks mRanks;
    Closed mClosed;
};

}  // namespace

Cutter quantileCutter(std::vector<Counted> values, const Recipe& recipe) {
    return [quantiles = std::make_shared<Quantiles>(std::move(values), closedOf(recipe))](
               int classes) { return quantiles->breaks(classes); };
}

}  // namespace midtone
