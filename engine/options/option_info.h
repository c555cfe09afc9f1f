#pragma once

#include <algorithm>
#include <set>
#include <string>
#include <string_view>

#include "engine/base/enum_names.h"

namespace midtone {

/// The heading under which help lists an option.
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

/// What an option is about. Hosts choose the options that they offer by these.
enum class Trait {
    /// It makes a variable's breaks, labels or colors.
    ShapesScale,
    /// It decides which value gets which color of the ramp.
    PlacesColors,
    ShapesRamp,
    WritesNumbers,
    /// These two may change beside a finished scale.
    WordsLegend,
    Lights,
    /// It says how a raster's variables make one image.
    Combines,
    /// It is a list of the bands to read, in place of `band`.
    ChoosesInputs,
    /// It is a recipe's, and must be known while the data are read.
    DecidesReading,
    /// It also has an effect in a map that has no ramp.
    NeedsNoRamp,
    /// It also has an effect on values that wrap, as directions do.
    SuitsPeriod,
    /// It chooses or changes the values of a raster, or of features.
    ReadsCells,
    ReadsFeatures,
    /// It may also name a raster in a file that holds several.
    NamesVariable,
    /// It is settled when a file is opened, and so already for a layer in QGIS.
    OpensFile,
    ChoosesRows,
    /// A scale remembers it.
    Remembered,
    PlacesPoints,
    ShapesLegend,
    /// It decides which hexagons there are, and their values.
    Bins,
    /// A script may set it on a layer, which keeps it.
    StaysWithLayer,
    /// A dialog shows it before the advanced ones.
    Common
};

using Traits = std::set<Trait>;

// clang-format off
template <> inline constexpr auto kEnumNames<OptionGroup> = std::to_array<std::string_view>(
    {"Breaks", "Labels", "Colors", "Values", "Points", "Legend", "Fitting", "Hexagons", "Symbols", "Rasters"});
// clang-format on

/// What hosts show of an option.
struct OptionInfo {
    std::string_view name;
    /// Its name in plain words, for a dialog.
    std::string_view title;
    OptionGroup group;
    /// What the value looks like, such as NUMBER or "lab|rgb". Empty for a flag.
    std::string form;
    std::string_view help;
    Traits traits{};

    [[nodiscard]] bool has(Trait trait) const { return traits.contains(trait); }
    [[nodiscard]] bool hasAny(const Traits& wanted) const {
        return std::ranges::any_of(wanted, [this](Trait trait) { return has(trait); });
    }
};

}  // namespace midtone
