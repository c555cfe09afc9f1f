#pragma once

#include <functional>
#include <vector>

#include "engine/options/json_values.h"
#include "engine/options/option_conditions.h"
#include "engine/options/options.h"

namespace midtone {

/// All that there is to know of one option.
struct OptionRow {
    OptionInfo info;
    /// Null stands for absent in both.
    std::function<void(Options&, const Json&)> set;
    std::function<Json(const Options&)> get;
    /// Tells whether a recipe has it. Null unless it is a recipe's option.
    std::function<bool(const Recipe&)> isIn{};
    Condition condition{};
    /// Each throws BadOption if the option's value is out of range.
    std::vector<std::function<void(const Options&)>> checks{};
    /// While it has an effect, a recipe's other options have one only if they have this trait.
    std::optional<Trait> leavesOnly{};
};

/// Lists the options in the order in which users see them.
[[nodiscard]] const std::vector<OptionRow>& optionTable();

/// Finds an option by its name in any spelling. Throws BadOption.
[[nodiscard]] const OptionRow& optionRowNamed(std::string_view name);

/// Finds the option in a recipe that leaves only some of the others an effect. It may be null.
[[nodiscard]] const OptionRow* rulingOptionOf(const Recipe& recipe);

}  // namespace midtone
