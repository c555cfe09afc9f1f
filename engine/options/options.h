#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "engine/methods/method_table.h"
#include "engine/options/hexagon_options.h"
#include "engine/options/legend_options.h"
#include "engine/options/refit_options.h"
#include "engine/options/symbol_options.h"
#include "engine/recipe/recipe.h"
#include "engine/values/value_options.h"

// The one vocabulary of command flags, JSON keys, VRT arguments and Python keywords.
namespace midtone {

struct Options {
    Recipe recipe{};
    ValueOptions values{};
    LegendOptions legend{};
    RefitOptions refit{};
    HexagonOptions hexagons{};
    SymbolOptions symbols{};

    friend bool operator==(const Options&, const Options&) = default;
};

enum class OptionGroup {
    Breaks,
    Labels,
    Colors,
    Values,
    Points,
    Legend,
    Fitting,
    Hexagons,
    Symbols,
    Rasters
};

template <>
inline constexpr auto kEnumNames<OptionGroup> =
    std::to_array<std::string_view>({"Breaks", "Labels", "Colors", "Values", "Points", "Legend",
                                     "Fitting", "Hexagons", "Symbols", "Rasters"});

struct OptionInfo {
    std::string_view name;
    OptionGroup group;
    /// What the value looks like, such as NUMBER or "lab|rgb". Empty for a flag.
    std::string form;
    std::string_view help;
};

[[nodiscard]] std::vector<OptionInfo> knownOptions();

/// Gives an option's name in plain words, for a dialog.
[[nodiscard]] std::string_view titleOfOption(std::string_view name);

/// Sets one option, whose name may have `_` for `-`. Throws BadOption.
void setOption(Options& options, std::string_view name, std::string_view text);

/// Makes the named option absent.
void resetOption(Options& options, std::string_view name);

/// Sets an option from a control's text, in which empty text stands for absent. Throws BadOption.
void setOrResetOption(Options& options, std::string_view name, std::string_view text);

/// Gives an option's value as the text that setOption takes, or nothing if the option is absent.
[[nodiscard]] std::optional<std::string> optionText(const Options& options, std::string_view name);

/// Reads options from the text of a JSON object, in which null stands for absent. Throws BadOption.
[[nodiscard]] Options optionsFromText(std::string_view json);

/// Throws BadOption for a value out of range, and for an option that the others leave unused.
void checkOptions(const Options& options);
/// Gives the options for a raster whose red, green and blue are these bands, if it is a color
/// image: a composite, unless they choose bands themselves. Throws BadData if they do not suit one.
[[nodiscard]] Options forColorImage(Options options, const std::optional<std::vector<int>>& bands);

/// Throws BadOption for an `azimuth` without `shade`, which checkOptions lets pass.
void checkHasShade(const Recipe& recipe);
/// Does the part of checkOptions that looks at the values, such as their ranges. Throws BadOption.
void checkRanges(const Options& options);
/// Throws BadOption unless the recipe has at most `title`, `missing-label`, `shade` and `azimuth`,
/// as beside a finished scale.
void checkUnchanged(const Recipe& recipe);

/// Throws BadOption for an option that would have no effect under any method.
void checkEachOptionHasAMethod(const Recipe& recipe);

/// Tells whether the option has any effect, given the recipe's method and whether it has a center.
[[nodiscard]] bool optionApplies(std::string_view name, const Recipe& recipe);

/// Gives the recipe without the options that have no effect in it.
[[nodiscard]] Recipe withoutUnusedOptions(const Recipe& recipe);

}  // namespace midtone
