#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "engine/methods/method_table.h"
#include "engine/options/option_info.h"
#include "engine/options/option_set.h"

// The one vocabulary of command flags, JSON keys, VRT arguments and Python keywords.
namespace midtone {

[[nodiscard]] const std::vector<OptionInfo>& knownOptions();

/// Lists the options that have any of the wanted traits, and none of the unwanted ones.
[[nodiscard]] std::vector<OptionInfo> optionsWith(const Traits& wanted,
                                                  const Traits& unwanted = {});

/// Gives a name as the vocabulary spells it: in lower case, and with `-` for `_`.
[[nodiscard]] std::string optionSpelling(std::string_view name);

/// Finds an option by its name in any spelling. Gives null if there is none.
[[nodiscard]] const OptionInfo* findOption(std::string_view name);

/// Lists the names of the options that are present, and have any of these traits.
[[nodiscard]] std::vector<std::string_view> namesGiven(const Options& options,
                                                       const Traits& traits);

/// Names the first option in which the two differ, or gives an empty text.
[[nodiscard]] std::string_view firstDifference(const Options& a, const Options& b);

/// These give the recipe with only the options that have any of the traits, and without those.
[[nodiscard]] Recipe onlyWith(const Traits& traits, const Recipe& recipe);
[[nodiscard]] Recipe without(const Traits& traits, const Recipe& recipe);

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

/// Checks what a user has typed. Throws BadOption as checkRanges does, and for an option that the
/// others leave unused or contradict.
void checkOptions(const Options& options);
/// Throws BadOption for an option that checkOptions lets pass, since a finished scale or the data
/// might yet have given it an effect, as they may for an `azimuth` without `shade`.
void checkAllApply(const Recipe& recipe);

/// Throws BadOption if the recipe names several bands, for values that are not a raster's.
void checkHasOneInput(const Recipe& recipe);

/// Throws BadOption for a value out of range, or one that lacks another to make sense. It is all
/// that stored options must pass, so it may never become stricter.
void checkRanges(const Options& options);
/// Throws BadOption unless the recipe has at most the words and the light, as beside a finished
/// scale.
void checkUnchanged(const Recipe& recipe);

/// Throws BadOption for an option that would have no effect under any method.
void checkEachOptionHasAMethod(const Recipe& recipe);

/// Tells whether the option has any effect, given the recipe's method and whether it has a center.
[[nodiscard]] bool optionApplies(std::string_view name, const Recipe& recipe);

/// Lists the bands of a map of several variables. Gives nothing where `band` chooses the only one.
[[nodiscard]] std::optional<std::vector<int>> bandsNamedBy(const Recipe& recipe);

/// Lists the bands that a map is painted from: those, or else the chosen one.
[[nodiscard]] inline std::vector<int> inputBands(const Recipe& recipe, int chosen) {
    return bandsNamedBy(recipe).value_or(std::vector{chosen});
}

/// Tells whether a recipe's map has a ramp, and with that labels, classes and a bar.
[[nodiscard]] bool hasRamp(const Recipe& recipe);

/// Gives the recipe without the options that have no effect in it.
[[nodiscard]] Recipe withoutUnusedOptions(const Recipe& recipe);

}  // namespace midtone
