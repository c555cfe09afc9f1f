#pragma once

#include <string>
#include <string_view>

namespace midtone {

/// Says when an option has an effect, in words that can follow "applies only".
[[nodiscard]] std::string conditionOf(std::string_view name);

}  // namespace midtone
