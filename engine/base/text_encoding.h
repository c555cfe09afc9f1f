#pragma once

#include <string>
#include <string_view>

namespace midtone {

/// The mark that may start a text in UTF-8.
inline constexpr std::string_view kByteOrderMark = "\xEF\xBB\xBF";

[[nodiscard]] bool isUtf8(std::string_view bytes);

/// Throws BadData, which says that something of a table is not UTF-8, and names `encoding`.
[[noreturn]] void refuseEncoding(std::string_view subject);

/// Gives the text with U+FFFD in place of whatever is not UTF-8.
[[nodiscard]] std::string withValidUtf8(std::string_view bytes);

[[nodiscard]] std::string_view withoutByteOrderMark(std::string_view text);

/// Converts the letters of the Latin, Greek and Cyrillic alphabets to lower case, in any locale.
[[nodiscard]] std::u32string foldedLetters(std::string_view utf8);

}  // namespace midtone
