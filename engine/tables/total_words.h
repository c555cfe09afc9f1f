#pragma once

#include <string_view>

namespace midtone {

/// How surely a text names a total. "Total Wine" is a shop, and "All Saints" a parish.
enum class Wording { None, Faint, Possible, Plain };

[[nodiscard]] Wording wordingOf(std::string_view written);

}  // namespace midtone
