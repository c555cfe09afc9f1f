#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "engine/base/enum_names.h"
#include "engine/color/ramp.h"
#include "engine/recipe/method.h"

namespace midtone {

enum class Sides { Proportional, Full };
enum class Average { Mean, Median };

/// Which end of a class belongs to it: Right makes classes (a, b], and Left makes them [a, b).
enum class Closed { Right, Left };

/// Whether each band of a composite gets a scale of its own, or all three get one.
enum class Balance { Separate, Pooled };

using Center = std::variant<double, Average>;

// clang-format off

template <> inline constexpr auto kEnumNames<Sides> = std::to_array<std::string_view>(
    {"proportional", "full"});
template <> inline constexpr auto kEnumNames<Average> = std::to_array<std::string_view>(
    {"mean", "median"});
template <> inline constexpr auto kEnumNames<Closed> = std::to_array<std::string_view>(
    {"right", "left"});
template <> inline constexpr auto kEnumNames<ColorSpace> = std::to_array<std::string_view>(
    {"lab", "rgb", "oklab"});
template <> inline constexpr auto kEnumNames<Interpolation> = std::to_array<std::string_view>(
    {"linear", "spline"});
template <> inline constexpr auto kEnumNames<Balance> = std::to_array<std::string_view>(
    {"separate", "pooled"});
// clang-format on

inline constexpr int kMaxClasses = 255;

inline constexpr double kUsualAzimuth = 315;

/// The `period` of directions in degrees, and the aspect that some programs give a flat cell.
inline constexpr double kFullCircle = 360;
inline constexpr double kFlatAspect = -1;

/// The weights that are not a field's name.
inline constexpr std::string_view kNoWeight = "none";
inline constexpr std::string_view kAreaWeight = "area";
inline constexpr std::string_view kDistinctWeight = "distinct";

/// What the user asked for, with no data in it. An absent option takes its default.
/// The options are described in option_table.cpp.
struct Recipe {
    std::optional<Center> center{};
    std::optional<Method> method{};
    std::optional<Sides> sides{};
    std::optional<int> classes{};
    std::optional<double> interval{};
    std::optional<std::vector<double>> steps{};
    std::optional<std::vector<double>> breaks{};
    std::optional<double> min{};
    std::optional<double> max{};
    std::optional<std::vector<double>> clip{};
    std::optional<double> strength{};
    std::optional<double> exponent{};
    std::optional<double> linearZone{};
    std::optional<double> neutral{};
    std::optional<Closed> closed{};
    std::optional<std::string> weight{};

    std::optional<double> floor{};
    std::optional<double> ceiling{};
    std::optional<std::string> prefix{};
    std::optional<std::string> suffix{};
    std::optional<std::string> numberFormat{};
    std::optional<std::string> labelFormat{};

    std::optional<std::vector<Color>> colors{};
    std::optional<std::vector<double>> stops{};
    std::optional<std::string> palette{};
    std::optional<bool> reverse{};
    std::optional<ColorSpace> space{};
    std::optional<Interpolation> interpolate{};
    std::optional<double> bias{};
    std::optional<Color> under{};
    std::optional<Color> over{};
    std::optional<Color> missing{};
    std::optional<bool> paletteValues{};
    std::optional<std::vector<double>> cuts{};
    std::optional<bool> snap{};
    std::optional<std::string> title{};
    std::optional<std::string> missingLabel{};
    std::optional<bool> hideBeyond{};
    std::optional<double> shade{};
    std::optional<double> azimuth{};
    std::optional<std::vector<int>> composite{};
    std::optional<Balance> balance{};
    std::optional<std::vector<std::string>> sideNames{};
    std::optional<std::vector<double>> ticks{};
    std::optional<double> period{};
    std::optional<double> ratio{};

    [[nodiscard]] bool isShaded() const noexcept { return shade > 0.0; }

    friend bool operator==(const Recipe&, const Recipe&) = default;
};

[[nodiscard]] int classesOf(const Recipe& recipe);
[[nodiscard]] Closed closedOf(const Recipe& recipe);

/// These tell whether the values beyond a limit are not drawn: the recipe has `hide-beyond`, that
/// limit, and no color for them.
[[nodiscard]] bool hidesBelow(const Recipe& recipe);
[[nodiscard]] bool hidesAbove(const Recipe& recipe);

/// Gives the center if the recipe has it as a number.
[[nodiscard]] std::optional<double> typedCenter(const Recipe& recipe);

/// Tells whether the recipe names a built-in palette of land and sea.
[[nodiscard]] bool hasLandAndSea(const Recipe& recipe);

/// Tells whether it names a built-in palette whose two ends are one color.
[[nodiscard]] bool hasCyclicPalette(const Recipe& recipe);

/// Names what a host must read along with each value: a field, kAreaWeight, or nothing.
[[nodiscard]] std::optional<std::string> weightToRead(const Recipe& recipe);

/// Tells whether cells are weighted by area. Throws BadOption for a field, which cells do not have.
[[nodiscard]] bool weighsCellsByArea(const Recipe& recipe);

}  // namespace midtone
