#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace midtone {

[[nodiscard]] std::string_view trimmed(std::string_view text);

/// Converts only ASCII letters to lower case, so that the locale plays no part.
[[nodiscard]] std::string lowerCase(std::string_view text);

/// Splits a text into the trimmed pieces between separators, empty ones included.
[[nodiscard]] std::vector<std::string_view> split(std::string_view text, char separator);

/// Gives the text with every `part` changed to `replacement`.
[[nodiscard]] std::string replaced(std::string_view text, std::string_view part,
                                   std::string_view replacement);

/// Gives a text to quote in a message: all of a short one, or the start of a long one.
[[nodiscard]] std::string excerpt(std::string_view text);

/// Gives a message without the queries of its URLs, which may be tokens.
[[nodiscard]] std::string withoutTokens(std::string message);

/// Gives the 64-bit FNV-1a hash of some bytes.
[[nodiscard]] std::uint64_t checksumOf(std::string_view bytes);

[[nodiscard]] bool isUtf8(std::string_view bytes);

/// Gives the text with U+FFFD in place of each byte that is not UTF-8.
[[nodiscard]] std::string withValidUtf8(std::string_view bytes);

/// Gives the text's code points in lower case, in any alphabet and whatever the locale.
[[nodiscard]] std::u32string caseFolded(std::string_view utf8);

/// Gives a text in Unicode's form for loose matching: without letter case, with accents composed,
/// and with plain letters, digits and blanks for their variants. Other bytes than UTF-8 stay.
[[nodiscard]] std::string normalizedForMatching(std::string_view text);

inline constexpr std::string_view kByteOrderMark = "\xEF\xBB\xBF";

[[nodiscard]] std::string_view withoutByteOrderMark(std::string_view text);

/// Escapes a text for use between tags and in double-quoted attributes of XML and HTML.
[[nodiscard]] std::string escapedForXml(std::string_view text);

/// Puts text between double quotes, and doubles its own, as SQL, QGIS's expressions and CSV do.
[[nodiscard]] std::string inQuotes(std::string_view text);

}  // namespace midtone
