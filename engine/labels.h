#pragma once

#include <optional>
#include <string>
#include <vector>

namespace midtone {

struct LabelRules {
    /// Breaks that someone chose, such as round ones, are shown with all their digits.
    bool showsTypedBreaks = false;
    /// So is the center.
    std::optional<double> center{};
    /// The first label starts here, if the first class does so lower down.
    std::optional<double> floor{};
    /// Whether the end classes also hold values beyond their outer breaks.
    bool isOpenBelow = false;
    bool isOpenAbove = false;
};

/// One text a break: a whole number, or as many digits more as bring it within a twentieth of
/// the narrower class beside it. Different breaks therefore get different texts.
[[nodiscard]] std::vector<std::string> breakTexts(const std::vector<double>& breaks,
                                                  const LabelRules& rules);

/// One label a class, such as "0 – 40".
[[nodiscard]] std::vector<std::string> classLabels(const std::vector<double>& breaks,
                                                   const LabelRules& rules);

}  // namespace midtone
