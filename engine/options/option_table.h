#pragma once

#include "engine/options/option_row.h"

namespace midtone {

/// Lists the options in the order in which users see them.
[[nodiscard]] const std::vector<OptionRow>& optionTable();

/// Finds an option by its name in any spelling. Throws BadOption.
[[nodiscard]] const OptionRow& optionRowNamed(std::string_view name);

/// Finds the option in a recipe that leaves only some of the others an effect. It may be null.
[[nodiscard]] const OptionRow* rulingOptionOf(const Recipe& recipe);

}  // namespace midtone
