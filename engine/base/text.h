#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace midtone {

[[nodiscard]] std::string_view trimmed(std::string_view text);

/// ASCII only, so that the locale plays no part.
[[nodiscard]] std::string lowerCase(std::string_view text);

/// The trimmed pieces between separators, empty ones included.
[[nodiscard]] std::vector<std::string_view> split(std::string_view text, char separator);

/// With every `part` changed to `replacement`.
[[nodiscard]] std::string replaced(std::string_view text, std::string_view part,
                                   std::string_view replacement);

/// For a message: the text, or the start of a long one.
[[nodiscard]] std::string excerpt(std::string_view text);

/// Safe between tags and in double-quoted attributes of XML and HTML.
[[nodiscard]] std::string escapedForXml(std::string_view text);

}  // namespace midtone
