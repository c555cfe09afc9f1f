#pragma once

#include <span>
#include <vector>

#include "engine/methods/classes.h"
#include "engine/recipe/recipe.h"

namespace midtone {

/// Another name for the method `natural`. Files never hold it.
inline constexpr std::string_view kJenks = "jenks";

/// Lists every method in the order in which users see them.
[[nodiscard]] std::span<const Method> allMethods();
[[nodiscard]] std::vector<std::string_view> methodNames();
/// Finds a method by its name, in any letter case. Throws BadOption.
[[nodiscard]] Method methodNamed(std::string_view name);

/// Gives the recipe's method, or else the default for a scale with or without a center.
[[nodiscard]] Method methodOf(const Recipe& recipe);
/// Makes the classes of any method but `auto`, snapped if the recipe asks. Throws BadData.
[[nodiscard]] Classes classesFor(const FitInput& input, const Recipe& recipe);

/// Tells whether a fit needs to know more of the data than their limits.
[[nodiscard]] bool needsDistribution(const Recipe& recipe);

}  // namespace midtone
