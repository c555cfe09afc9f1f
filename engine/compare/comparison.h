#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "engine/distribution/distribution.h"
#include "engine/options/options.h"
#include "engine/scale/scale.h"

// Fits the same data by each method, to compare the results.
namespace midtone {

/// How well classes stand for their values. A continuous scale's classes are its legend's rows.
struct FitFigures {
    std::vector<double> breaks;
    std::vector<std::uint64_t> counts;
    /// 1 − (squared distances from class means) / (squared distances from the mean).
    double varianceFit = 1;
    /// Jenks and Caspall's tabular accuracy index: `varianceFit` with absolute distances.
    double tabularAccuracy = 1;
    double fullestShare = 1;
    /// From 0 for a map of one color to 1 for one that uses all its colors equally. A continuous
    /// ramp counts as so many colors as there would be classes.
    double readability = 0;
};

struct MethodResult {
    Method method;
    /// The method's scale. Absent if it cannot serve these data; `refusal` then says why.
    std::optional<Scale> scale{};
    FitFigures figures{};
    std::string refusal{};
};

struct Comparison {
    /// The fitted values, with the recipe's weights.
    std::vector<Counted> values;
    std::vector<MethodResult> results;
};

/// Throws BadOption if the options include one that applies to none of the methods, or without any
/// to no method at all.
void checkOptionsToCompare(const Options& options, std::span<const Method> methods = {});

/// Fits the data by each of the methods, with the options that apply to it. Without any it tries
/// all, and `manual` if there are breaks. Throws BadData if there is nothing to fit.
[[nodiscard]] Comparison compareMethods(const Distribution& distribution, const Recipe& recipe,
                                        std::span<const Method> methods = {});

/// Writes a table of the figures, then each method's breaks and counts.
[[nodiscard]] std::string comparisonText(const Comparison& comparison);

}  // namespace midtone
