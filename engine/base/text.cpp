#include "engine/base/text.h"

#include <utf8proc.h>

#include <algorithm>
#include <cstdlib>
#include <memory>
#include <optional>

namespace midtone {
namespace {

/// Takes a code point off the text, or else a byte that starts none.
std::optional<utf8proc_int32_t> takeCodePoint(std::string_view& text) {
    utf8proc_int32_t codePoint = 0;
    const auto length = utf8proc_iterate(reinterpret_cast<const utf8proc_uint8_t*>(text.data()),
                                         std::ssize(text), &codePoint);
    text.remove_prefix(length > 0 ? static_cast<std::size_t>(length) : 1);
    return length > 0 ? std::optional(codePoint) : std::nullopt;
}

}  // namespace

std::string_view trimmed(std::string_view text) {
    const auto isBlank = [](char byte) {
        return byte == ' ' || byte == '\t' || byte == '\r' || byte == '\n';
    };
    while (!text.empty() && isBlank(text.front())) {
        text.remove_prefix(1);
    }
    while (!text.empty() && isBlank(text.back())) {
        text.remove_suffix(1);
    }
    return text;
}

std::string lowerCase(std::string_view text) {
    std::string lower(text);
    for (char& byte : lower) {
        if (byte >= 'A' && byte <= 'Z') {
            byte = static_cast<char>(byte - 'A' + 'a');
        }
    }
    return lower;
}

std::vector<std::string_view> split(std::string_view text, char separator) {
    std::vector<std::string_view> pieces;
    for (auto end = text.find(separator); end != std::string_view::npos;
         end = text.find(separator)) {
        pieces.push_back(trimmed(text.substr(0, end)));
        text.remove_prefix(end + 1);
    }
    pieces.push_back(trimmed(text));
    return pieces;
}

std::string replaced(std::string_view text, std::string_view part, std::string_view replacement) {
    std::string result;
    for (auto found = text.find(part); found != std::string_view::npos; found = text.find(part)) {
        result.append(text.substr(0, found)).append(replacement);
        text.remove_prefix(found + part.size());
    }
    return result.append(text);
}

std::string excerpt(std::string_view text) {
    std::size_t end = 60;
    // Not within a letter.
    while (end < text.size() && (text[end] & 0xc0) == 0x80 && end < 64) {
        ++end;
    }
    return end < text.size() ? std::string(text.substr(0, end)).append("…") : std::string(text);
}

std::string withoutTokens(std::string message) {
    for (std::size_t start = message.find("http"); start != std::string::npos;) {
        const std::size_t end = std::min(message.find_first_of(" \n\"'", start), message.size());
        const std::size_t mark = std::string_view(message).substr(0, end).find('?', start);
        if (mark < end && message.find("://", start) < mark) {
            const bool endsClause = message[end - 1] == ':' || message[end - 1] == ',';
            message.replace(mark + 1, end - mark - (endsClause ? 2 : 1), "…");
        }
        start = message.find("http", std::min(mark, end));
    }
    return message;
}

std::uint64_t checksumOf(std::string_view bytes) {
    std::uint64_t hash = 0xcbf29ce484222325;
    for (const char byte : bytes) {
        hash = (hash ^ static_cast<unsigned char>(byte)) * 0x100000001b3;
    }
    return hash;
}

bool isUtf8(std::string_view bytes) {
    while (!bytes.empty()) {
        if (!takeCodePoint(bytes)) {
            return false;
        }
    }
    return true;
}

std::string withValidUtf8(std::string_view bytes) {
    std::string text;
    while (!bytes.empty()) {
        const std::string_view rest = bytes;
        text += takeCodePoint(bytes) ? rest.substr(0, rest.size() - bytes.size()) : "\uFFFD";
    }
    return text;
}

std::u32string caseFolded(std::string_view utf8) {
    std::u32string folded;
    while (!utf8.empty()) {
        folded += static_cast<char32_t>(utf8proc_tolower(takeCodePoint(utf8).value_or(0xfffd)));
    }
    return folded;
}

std::string normalizedForMatching(std::string_view text) {
    const std::string own(text);
    const std::unique_ptr<utf8proc_uint8_t, decltype(&std::free)> folded(
        utf8proc_NFKC_Casefold(reinterpret_cast<const utf8proc_uint8_t*>(own.c_str())), std::free);
    return folded ? reinterpret_cast<const char*>(folded.get()) : own;
}

std::string_view withoutByteOrderMark(std::string_view text) {
    return text.substr(text.starts_with(kByteOrderMark) ? kByteOrderMark.size() : 0);
}

std::string escapedForXml(std::string_view text) {
    std::string escaped = replaced(withValidUtf8(text), "&", "&amp;");
    // XML has no way to write control characters.
    std::ranges::replace_if(
        escaped, [](char byte) { return static_cast<unsigned char>(byte) < ' '; }, ' ');
    return replaced(replaced(replaced(escaped, "<", "&lt;"), ">", "&gt;"), "\"", "&quot;");
}

std::string inQuotes(std::string_view text) {
    return '"' + replaced(text, "\"", "\"\"") + '"';
}

}  // namespace midtone
