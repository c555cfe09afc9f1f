#pragma once

#include <functional>
#include <string>
#include <string_view>

#include "engine/recipe/recipe.h"

namespace midtone {

/// Says when an option has an effect, and how to put that in a message.
struct Condition {
    std::function<bool(const Recipe&)> holds;
    std::string text;
    /// True where a finished scale or the data may yet meet it, as a color image does.
    bool mayHoldLater = false;
};

/// Only the methods that list an option take it. If none does, all do.
[[nodiscard]] Condition byMethod(std::string_view option);
[[nodiscard]] Condition withoutCuts(const Condition& other);
[[nodiscard]] Condition withCenter();
[[nodiscard]] Condition classed();
[[nodiscard]] Condition withOpenLimit();
[[nodiscard]] Condition weighted();
[[nodiscard]] Condition continuousWithoutCenter();
[[nodiscard]] Condition withShade();

}  // namespace midtone
