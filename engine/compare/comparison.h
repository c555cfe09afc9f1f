#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "engine/distribution/distribution.h"
#include "engine/options/options.h"
#include "engine/scale/scale.h"

// The same data under each method.
namespace midtone {

/// How well classes stand for their values. The classes of a continuous scale are its legend's
/// rows.
struct FitFigures {
    std::vector<double> breaks;
    std::vector<std::uint64_t> counts;
    /// 1 − (squared distances from class means) / (squared distances from the mean).
    double varianceFit = 1;
    /// The same with absolute distances: Jenks and Caspall's tabular accuracy index.
    double tabularAccuracy = 1;
    double fullestShare = 1;
};

struct MethodResult {
    Method method;
    /// Absent if the method cannot serve these data; `refusal` then says why.
    std::optional<Scale> scale{};
    FitFigures figures{};
    std::string refusal{};
};

struct Comparison {
    /// The fitted values, with the recipe's weights.
    std::vector<Counted> values;
    std::vector<MethodResult> results;
};

/// Throws BadOption if the options name a method, or one of them applies to none.
void checkOptionsToCompare(const Options& options);

/// Each method gets the options that apply to it; `manual` takes part if there are breaks.
/// Throws BadData if there is nothing to fit.
[[nodiscard]] Comparison compareMethods(const Distribution& distribution, const Recipe& recipe);

/// The breaks as the scale's labels would write them.
[[nodiscard]] std::vector<std::string> breakTextsOf(const MethodResult& result);

/// A table of the figures, then each method's breaks and counts.
[[nodiscard]] std::string comparisonText(const Comparison& comparison);

}  // namespace midtone
