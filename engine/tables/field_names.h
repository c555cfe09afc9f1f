#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace midtone {

/// Whether they differ at most in letter case and in blanks at their ends.
[[nodiscard]] bool isSameName(std::string_view one, std::string_view other);

/// The place of the field that is spelled just so, or else of the one with the same name.
/// Throws BadData if that could be either of two.
[[nodiscard]] std::optional<std::size_t> findName(const std::vector<std::string>& names,
                                                  std::string_view wanted);

/// For a message: all the names, or of many the nearest. The nearest come first.
[[nodiscard]] std::string namesNear(const std::vector<std::string>& names, std::string_view wanted);

}  // namespace midtone
