#pragma once

#include <optional>
#include <string_view>

#include "engine/methods/classes.h"

namespace midtone {

/// A method that `auto` has tried, with the options that apply to it.
struct Trial {
    Recipe recipe;
    Classes classes;
};

/// Runs a method just as a fit would. Gives nothing if it cannot serve these values.
[[nodiscard]] std::optional<Trial> tried(const Distribution& values, Recipe recipe,
                                         std::string_view method);

/// Gives the recipe with this method, and without the options that do not apply to it.
[[nodiscard]] Recipe withMethod(Recipe recipe, std::string_view method);

}  // namespace midtone
