#pragma once

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>

#include "engine/base/errors.h"
#include "engine/base/text.h"

namespace midtone {

/// Names an enumeration's values, in their order, as options and files spell them.
template <typename Enum>
inline constexpr std::array<std::string_view, 0> kEnumNames{};

template <typename Enum>
constexpr std::string_view nameOf(Enum value) {
    return kEnumNames<Enum>[static_cast<std::size_t>(value)];
}

/// Finds the value with this name, in any letter case. Throws BadOption.
template <typename Enum>
[[nodiscard]] Enum enumFor(std::string_view word) {
    const auto& words = kEnumNames<Enum>;
    const auto found = std::find(words.begin(), words.end(), lowerCase(trimmed(word)));
    if (found == words.end()) {
        throw BadOption(
            fmt::format("\"{}\" is not one of {}.", excerpt(word), fmt::join(words, ", ")));
    }
    return static_cast<Enum>(found - words.begin());
}

/// The same, with the setting's name in the message.
template <typename Enum>
[[nodiscard]] Enum enumFor(std::string_view setting, std::string_view word) {
    try {
        return enumFor<Enum>(word);
    } catch (const BadOption& error) {
        throw BadOption(fmt::format("{}: {}", setting, error.what()));
    }
}

/// Such as "odd|even".
template <typename Enum>
[[nodiscard]] std::string choices() {
    return fmt::format("{}", fmt::join(kEnumNames<Enum>, "|"));
}

}  // namespace midtone
