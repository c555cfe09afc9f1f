#pragma once

#include <algorithm>
#include <array>
#include <string_view>

namespace midtone {

struct Classes;
struct FitInput;
struct Recipe;

/// Describes one way to spread values over the ramp. Each is a row of the table in
/// methods/method_table.cpp, and the rest of Midtone goes by these traits.
struct Method {
    /// The method's name, as flags, files and VRTs spell it.
    std::string_view name;
    /// The title and the description that a user interface shows.
    const char* title = "";
    const char* purpose = "";
    /// Makes the breaks, and places each class on the ramp. Null for `auto`, which picks another.
    Classes (*rule)(const FitInput&, const Recipe&) = nullptr;
    /// The options that only some methods take, and this one does.
    std::array<std::string_view, 4> options{};
    /// Whether it makes fine steps rather than a few classes.
    bool isContinuous = false;
    /// Whether it goes by how many values lie where, so that they can be weighted.
    bool countsValues = false;
    /// Whether labels show its breaks with all their digits.
    bool hasRoundBreaks = false;
    /// Whether it passes over all the values once for each class, which is slow.
    bool takesAPassAClass = false;
    /// How many classes it makes at most without a center, unless the recipe says.
    int usualClasses = 7;
    /// Tells whether the scale's two ends are all that it needs of the data. Null means never.
    bool (*needsOnlyLimits)(const Recipe&) = nullptr;

    [[nodiscard]] bool takes(std::string_view option) const {
        return std::ranges::find(options, option) != options.end();
    }
    [[nodiscard]] bool isAuto() const { return name == "auto"; }
    [[nodiscard]] bool isManual() const { return takes("breaks"); }

    friend bool operator==(const Method& a, const Method& b) { return a.name == b.name; }
};

}  // namespace midtone
