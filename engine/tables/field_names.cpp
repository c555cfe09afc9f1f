#include "engine/tables/field_names.h"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "engine/base/errors.h"
#include "engine/base/text.h"

namespace midtone {
namespace {

constexpr std::size_t kMostListed = 12;
constexpr std::size_t kMostCompared = 256;

/// The fewest letters to change for the word to stand somewhere in the name.
std::size_t editDistanceWithin(const std::u32string& word, const std::u32string& name) {
    std::vector<std::size_t> edits(name.size() + 1);
    for (const char32_t codePoint : word) {
        std::size_t diagonal = edits[0]++;
        for (std::size_t i = 1; i < edits.size(); ++i) {
            const std::size_t changed = diagonal + (name[i - 1] == codePoint ? 0 : 1);
            diagonal = std::exchange(edits[i], std::min({changed, edits[i] + 1, edits[i - 1] + 1}));
        }
    }
    return *std::ranges::min_element(edits);
}

}  // namespace

std::string wordsOf(std::string_view name) {
    std::string words = " ";
    for (char before = ' '; const char byte : name) {
        const bool isGap = std::string_view(" _-.()[]/,:!").find(byte) != std::string_view::npos;
        const bool startsWord = before >= 'a' && before <= 'z' && byte >= 'A' && byte <= 'Z';
        words.append(startsWord ? 1 : 0, ' ').append(1, isGap ? ' ' : byte);
        before = byte;
    }
    return lowerCase(words + " ");
}

std::string onOneLine(std::string_view name) {
    std::string line;
    for (const char byte : trimmed(name)) {
        const bool isBlank = std::string_view(" \t\r\n").find(byte) != std::string_view::npos;
        line.append(isBlank && line.ends_with(' ') ? 0 : 1, isBlank ? ' ' : byte);
    }
    return line;
}

bool isSameName(std::string_view one, std::string_view other) {
    return caseFolded(onOneLine(one)) == caseFolded(onOneLine(other));
}

std::optional<std::size_t> findName(const std::vector<std::string>& names,
                                    std::string_view wanted) {
    for (const bool isExact : {true, false}) {
        const auto matches = [&](const std::string& name) {
            return isExact ? name == wanted : isSameName(name, wanted);
        };
        if (std::ranges::count_if(names, matches) > 1) {
            throw BadData("Several fields are called \"{}\". {}", wanted,
                          isExact ? "Rename all but one." : "Type it in its own letter case.");
        }
        if (const auto found = std::ranges::find_if(names, matches); found != names.end()) {
            return found - names.begin();
        }
    }
    return std::nullopt;
}

std::string namesNear(const std::vector<std::string>& names, std::string_view wanted) {
    const std::u32string word = caseFolded(wanted.substr(0, kMostCompared));
    std::vector<std::pair<std::size_t, std::size_t>> ranked;
    ranked.reserve(names.size());
    for (const std::string& name : names) {
        ranked.emplace_back(editDistanceWithin(word, caseFolded(name.substr(0, kMostCompared))),
                            ranked.size());
    }
    std::ranges::sort(ranked);
    // Without a word to go by, any of them may be the one.
    const std::size_t listed = word.empty() ? names.size() : std::min(names.size(), kMostListed);
    std::string text;
    for (std::size_t i = 0; i < listed; ++i) {
        text.append(i > 0 ? ", " : "").append(names[ranked[i].second]);
    }
    return listed < names.size() ? fmt::format("{}, and {} more", text, names.size() - listed)
                                 : text;
}

std::optional<std::string> likelyName(const std::vector<std::string>& names,
                                      std::string_view typed) {
    const std::u32string word = caseFolded(typed.substr(0, kMostCompared));
    std::optional<std::string> best;
    std::size_t fewest = SIZE_MAX;
    for (const std::string& name : names) {
        const std::size_t within = editDistanceWithin(word, caseFolded(name));
        const std::size_t edits = 2 * within + editDistanceWithin(caseFolded(name), word);
        if (word.size() > 1 && 3 * within <= word.size() + 1 && edits < fewest) {
            best = name;
            fewest = edits;
        }
    }
    return best;
}

std::string freeName(const std::string& name,
                     const std::function<bool(const std::string&)>& isTaken) {
    std::string own = name;
    for (int number = 1; isTaken(own); ++number) {
        own = fmt::format("{}_{}", name, number);
    }
    return own;
}

}  // namespace midtone
