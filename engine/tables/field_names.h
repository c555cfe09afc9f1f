#pragma once

#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace midtone {

/// Gives a name's words in lower case, each between spaces: " decimal longitude " for
/// decimalLongitude.
[[nodiscard]] std::string wordsOf(std::string_view name);

/// Gives a name with one blank for each run of blanks and line ends, and none at its ends.
[[nodiscard]] std::string onOneLine(std::string_view name);

/// Tells whether two names differ at most in letter case and in such blanks.
[[nodiscard]] bool isSameName(std::string_view one, std::string_view other);

/// Finds the place of the name that is spelled exactly so, or else of one that isSameName accepts.
/// Throws BadData if that could be either of two.
[[nodiscard]] std::optional<std::size_t> findName(const std::vector<std::string>& names,
                                                  std::string_view wanted);

/// Lists names for a message, those most like `wanted` first. Of many, it lists only the nearest.
[[nodiscard]] std::string namesNear(const std::vector<std::string>& names, std::string_view wanted);

/// Finds the name that a slip of the pen would have made this word of.
[[nodiscard]] std::optional<std::string> likelyName(const std::vector<std::string>& names,
                                                    std::string_view typed);

/// Gives the first of name, name_1, name_2 and so on that is not taken.
[[nodiscard]] std::string freeName(const std::string& name,
                                   const std::function<bool(const std::string&)>& isTaken);

}  // namespace midtone
