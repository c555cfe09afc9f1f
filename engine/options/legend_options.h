#pragma once

#include <optional>

#include "engine/recipe/recipe.h"

namespace midtone {

enum class LegendKind { Bar, Swatches };
enum class Orientation { Vertical, Horizontal };
enum class Spacing { ByColor, ByValue };

// clang-format off
template <> inline constexpr auto kEnumNames<LegendKind> = std::to_array<std::string_view>(
    {"bar", "swatches"});
template <> inline constexpr auto kEnumNames<Orientation> = std::to_array<std::string_view>(
    {"vertical", "horizontal"});
template <> inline constexpr auto kEnumNames<Spacing> = std::to_array<std::string_view>(
    {"color", "value"});
// clang-format on

/// How a scale's legend looks. The options are described in option_table.cpp.
struct LegendOptions {
    std::optional<LegendKind> kind{};
    std::optional<Orientation> orientation{};
    std::optional<Spacing> spacing{};
    std::optional<bool> percentiles{};
    std::optional<bool> histogram{};

    /// Tells whether any option asks for what only a bar has.
    [[nodiscard]] bool shapesABar() const {
        return orientation == Orientation::Horizontal || spacing == Spacing::ByValue ||
               percentiles.value_or(false) || histogram.value_or(false);
    }

    /// Tells whether the legend is a bar. By default a continuous scale's is, a classed one's not.
    /// A wheel counts as a bar.
    [[nodiscard]] bool isBarFor(const Recipe& recipe) const {
        return kind ? kind == LegendKind::Bar
                    : shapesABar() || recipe.ticks || recipe.period ||
                          (recipe.method && recipe.method->isContinuous);
    }

    friend bool operator==(const LegendOptions&, const LegendOptions&) = default;
};

}  // namespace midtone
