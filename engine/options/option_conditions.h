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
    /// How to meet it, where a finished scale or the data may yet do so, as a color image does.
    std::string remedy{};

    [[nodiscard]] bool mayHoldLater() const { return !remedy.empty(); }
};

/// Only the methods that list an option take it. If none does, all do.
[[nodiscard]] Condition byMethod(std::string_view option);
[[nodiscard]] Condition withoutCuts(const Condition& other);
[[nodiscard]] Condition aboutACenter(const Condition& other);
[[nodiscard]] Condition withoutCenter(const Condition& other);
[[nodiscard]] Condition withCenter();
[[nodiscard]] Condition classed();
[[nodiscard]] Condition withOpenLimit();
[[nodiscard]] Condition weighted();
[[nodiscard]] Condition continuousWithoutCenter();
[[nodiscard]] Condition withShade();

}  // namespace midtone
