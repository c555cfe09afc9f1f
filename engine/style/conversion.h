#pragma once

#include <optional>
#include <string>
#include <vector>

#include "engine/style/style.h"

namespace midtone {

// What a layer keeps when it changes to a diverging or an equalized style.

/// QGIS saves the limits of its own classes with 15 decimals.
inline constexpr double kLastDecimal = 1e-15;

/// The classes of a host's own renderer, in any order.
struct StockClasses {
    struct Class {
        double upper;
        Color color;
        std::string label{};
    };

    std::vector<Class> classes{};
    /// Where the lowest class begins, if anywhere.
    std::optional<double> lowest{};
    /// The value that they were made symmetric about, if any.
    std::optional<double> center{};
};

/// Gives the style to start the other type with, which has no scale yet. What that type has no use
/// for is set aside, and what was set aside comes back. A diverging style has no center unless one
/// comes back.
[[nodiscard]] Style asOtherType(Style style);

/// Gives the recipe without the words and formats that were typed for other values. What the values
/// are called stays if `keepsNames`, as when they are only multiplied.
[[nodiscard]] Recipe withoutWordsOfValue(Recipe recipe, bool keepsNames);

/// Gives the recipe without a method or a ramp that would not suit values that wrap.
[[nodiscard]] Recipe suitedToPeriod(Recipe recipe);

/// Gives the style to start a type with. It has a host's classes as manual ones, in their colors
/// and with the labels that were typed, unless they are too few or too many. It then has an
/// estimate of its scale, and if it is diverging, a center that splits no class.
[[nodiscard]] Style styleOfClasses(StockClasses stock, bool isDiverging);

}  // namespace midtone
