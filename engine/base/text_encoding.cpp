#include "engine/base/text_encoding.h"

#include <algorithm>
#include <bit>
#include <optional>

namespace midtone {
namespace {

constexpr char32_t kReplacement = 0xfffd;

unsigned byteAt(std::string_view bytes, std::size_t index) {
    return static_cast<unsigned char>(bytes[index]);
}

/// Takes a letter off the text, or else a byte that starts none.
std::optional<char32_t> takeLetter(std::string_view& text) {
    const unsigned first = byteAt(text, 0);
    text.remove_prefix(1);
    const int length = std::countl_one(static_cast<unsigned char>(first));
    if (length == 0) {
        return first;
    }
    char32_t letter = first & (0x7fU >> length);
    for (int i = 1; i < length; ++i, text.remove_prefix(1)) {
        if (text.empty() || byteAt(text, 0) >> 6 != 2) {
            return std::nullopt;
        }
        letter = letter << 6 | (byteAt(text, 0) & 0x3f);
    }
    const char32_t least = length == 2 ? 0x80 : length == 3 ? 0x800 : 0x10000;
    const bool isSound =
        length > 1 && length < 5 && letter >= least && letter < 0x110000 && letter >> 11 != 0x1b;
    return isSound ? std::optional(letter) : std::nullopt;
}

void append(std::string& utf8, char32_t letter) {
    const int further = letter < 0x80 ? 0 : letter < 0x800 ? 1 : letter < 0x10000 ? 2 : 3;
    utf8 += static_cast<char>((further > 0 ? 0xff80U >> further : 0) | letter >> (6 * further));
    for (int i = further - 1; i >= 0; --i) {
        utf8 += static_cast<char>(0x80 | (letter >> (6 * i) & 0x3f));
    }
}

/// Without a mark, the zeros of digits and line ends show the order.
std::optional<std::endian> utf16Order(std::string_view bytes) {
    if (bytes.starts_with("\xFF\xFE") || bytes.starts_with("\xFE\xFF")) {
        return bytes[0] == '\xFF' ? std::endian::little : std::endian::big;
    }
    const std::size_t units = std::min<std::size_t>(bytes.size() / 2, 1000);
    std::size_t little = 0;
    std::size_t big = 0;
    for (std::size_t i = 0; i < units; ++i) {
        little += bytes[2 * i] != 0 && bytes[2 * i + 1] == 0 ? 1 : 0;
        big += bytes[2 * i] == 0 && bytes[2 * i + 1] != 0 ? 1 : 0;
    }
    if (4 * std::max(little, big) <= units) {
        return std::nullopt;
    }
    return little > big ? std::endian::little : std::endian::big;
}

std::string fromUtf16(std::string_view bytes, std::endian order) {
    const std::size_t high = order == std::endian::little ? 1 : 0;
    const auto unitAt = [&](std::size_t i) -> char32_t {
        return i + 1 < bytes.size() ? byteAt(bytes, i + high) << 8 | byteAt(bytes, i + 1 - high)
                                    : kReplacement;
    };
    std::string text;
    for (std::size_t i = 0; i < bytes.size(); i += 2) {
        char32_t letter = unitAt(i);
        if (letter >> 10 == 0x36 && unitAt(i + 2) >> 10 == 0x37) {
            i += 2;
            letter = 0x10000 + ((letter & 0x3ff) << 10 | (unitAt(i) & 0x3ff));
        }
        append(text, letter >> 11 == 0x1b ? kReplacement : letter);
    }
    return text;
}

std::string fromWindows1252(std::string_view bytes) {
    // Elsewhere its bytes are the letters' own numbers.
    constexpr std::u32string_view kFrom128 = U"€�‚ƒ„…†‡ˆ‰Š‹Œ�Ž��‘’“”•–—˜™š›œ�žŸ";
    static_assert(kFrom128.size() == 32);
    std::string text;
    for (std::size_t i = 0; i < bytes.size(); ++i) {
        const unsigned byte = byteAt(bytes, i);
        append(text, byte - 128 < kFrom128.size() ? kFrom128[byte - 128] : byte);
    }
    return text;
}

char32_t folded(char32_t letter) {
    const auto isIn = [letter](char32_t first, char32_t last) {
        return first <= letter && letter <= last;
    };
    if (isIn(U'A', U'Z') || (isIn(U'À', U'Þ') && letter != U'×') || isIn(U'Α', U'Ω') ||
        isIn(U'А', U'Я')) {
        return letter + 32;
    }
    // In Latin Extended-A, each capital stands just before its small letter.
    if (isIn(U'Ā', U'į') || isIn(U'Ŋ', U'ŷ')) {
        return letter | 1;
    }
    if (isIn(U'Ĺ', U'ň') || isIn(U'Ź', U'ž')) {
        return letter + letter % 2;
    }
    return isIn(U'Ѐ', U'Џ') ? letter + 80 : letter;
}

}  // namespace

bool isUtf8(std::string_view bytes) {
    while (!bytes.empty()) {
        if (static_cast<unsigned char>(bytes.front()) < 0x80) {
            bytes.remove_prefix(1);
        } else if (!takeLetter(bytes)) {
            return false;
        }
    }
    return true;
}

bool isUnicode(std::string_view bytes) {
    return utf16Order(bytes) || isUtf8(bytes);
}

std::string decodedText(std::string_view bytes) {
    bytes.remove_prefix(bytes.starts_with(kByteOrderMark) ? kByteOrderMark.size() : 0);
    const auto order = utf16Order(bytes);
    std::string text = order           ? fromUtf16(bytes, *order)
                       : isUtf8(bytes) ? std::string(bytes)
                                       : fromWindows1252(bytes);
    text.erase(0, text.starts_with(kByteOrderMark) ? kByteOrderMark.size() : 0);
    return text;
}

std::u32string foldedLetters(std::string_view utf8) {
    std::u32string letters;
    while (!utf8.empty()) {
        letters += folded(takeLetter(utf8).value_or(kReplacement));
    }
    return letters;
}

}  // namespace midtone
