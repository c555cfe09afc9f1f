#pragma once

#include <array>
#include <optional>
#include <string_view>
#include <vector>

#include "engine/color/color.h"
#include "engine/color/color_space.h"

namespace midtone {

enum class Method { Linear, Equalize, Round };
enum class Sides { Proportional, Full };

/// The words for an enumeration's values, in their order.
template <typename Enum>
inline constexpr std::array<std::string_view, 0> kWords{};
template <>
inline constexpr auto kWords<Method> = std::to_array<std::string_view>({"linear", "equalize",
                                                                        "round"});
template <>
inline constexpr auto kWords<Sides> = std::to_array<std::string_view>({"proportional", "full"});
template <>
inline constexpr auto kWords<ColorSpace> = std::to_array<std::string_view>({"lab", "rgb"});

template <typename Enum>
constexpr std::string_view wordFor(Enum value) {
    return kWords<Enum>[static_cast<std::size_t>(value)];
}

inline constexpr int kMaxClasses = 255;

/// What the user asked for, with no data in it. An absent option takes its default.
/// The options are described in options.cpp.
struct Recipe {
    std::optional<double> center{};
    std::optional<Method> method{};
    std::optional<Sides> sides{};
    std::optional<int> classes{};
    std::optional<double> interval{};
    std::optional<std::vector<double>> steps{};
    std::optional<double> min{};
    std::optional<double> max{};
    std::optional<std::vector<Color>> colors{};
    std::optional<bool> reverse{};
    std::optional<ColorSpace> space{};

    friend bool operator==(const Recipe&, const Recipe&) = default;
};

/// Whether the method makes fine steps rather than a few classes.
[[nodiscard]] bool isContinuous(Method method);

/// Whether the method needs to know more of the data than their limits.
[[nodiscard]] bool needsDistribution(Method method);

[[nodiscard]] Method methodOf(const Recipe& recipe);
[[nodiscard]] int classesOf(const Recipe& recipe);

/// The ramp's colors from the low end to the high, after `reverse`.
[[nodiscard]] std::vector<Color> colorsOf(const Recipe& recipe);

}  // namespace midtone
