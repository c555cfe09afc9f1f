#pragma once

#include <functional>
#include <vector>

#include "engine/options/json_values.h"
#include "engine/options/option_conditions.h"
#include "engine/options/option_info.h"
#include "engine/options/option_set.h"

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

}  // namespace midtone
