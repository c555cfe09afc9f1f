#pragma once

#include <string>
#include <string_view>

namespace midtone {

[[nodiscard]] bool isUtf8(std::string_view bytes);

/// Whether the bytes say by themselves how they are encoded: UTF-8, or UTF-16 of either byte order.
[[nodiscard]] bool isUnicode(std::string_view bytes);

/// As UTF-8, without a byte order mark. What is not Unicode is taken for Windows-1252.
[[nodiscard]] std::string decodedText(std::string_view bytes);

/// In lower case, for the letters of the Latin, Greek and Cyrillic alphabets, in any locale.
[[nodiscard]] std::u32string foldedLetters(std::string_view utf8);

}  // namespace midtone
