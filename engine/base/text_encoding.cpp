#include "engine/base/text_encoding.h"

#include <bit>
#include <optional>

#include "engine/base/errors.h"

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

void refuseEncoding(std::string_view subject) {
    throw BadData(
        "{} is not in UTF-8. Set encoding to the one that the file was saved in, such as CP1252 or "
        "UTF-16.",
        subject);
}

std::string withValidUtf8(std::string_view bytes) {
    std::string text;
    while (!bytes.empty()) {
        const std::string_view rest = bytes;
        text += takeLetter(bytes) ? rest.substr(0, rest.size() - bytes.size()) : "\uFFFD";
    }
    return text;
}

std::string_view withoutByteOrderMark(std::string_view text) {
    return text.substr(text.starts_with(kByteOrderMark) ? kByteOrderMark.size() : 0);
}

std::u32string foldedLetters(std::string_view utf8) {
    std::u32string letters;
    while (!utf8.empty()) {
        letters += folded(takeLetter(utf8).value_or(kReplacement));
    }
    return letters;
}

}  // namespace midtone
