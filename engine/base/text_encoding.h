#pragma once

#include <string>
#include <string_view>

namespace midtone {

/// The mark that may start a text in UTF-8.
inline constexpr std::string_view kByteOrderMark = "\xEF\xBB\xBF";

[[nodiscard]] bool isUtf8(std::string_view bytes);

/// Tells whether the bytes show their own encoding: UTF-8, or UTF-16 of either byte order.
[[nodiscard]] bool isUnicode(std::string_view bytes);

/// Converts bytes to UTF-8 without a byte order mark. What is not Unicode is read as Windows-1252.
[[nodiscard]] std::string decodedText(std::string_view bytes);

/// Converts the letters of the Latin, Greek and Cyrillic alphabets to lower case, in any locale.
[[nodiscard]] std::u32string foldedLetters(std::string_view utf8);

}  // namespace midtone
