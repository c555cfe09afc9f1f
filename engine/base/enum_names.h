#pragma once

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <functional>
#include <span>
#include <vector>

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

/// Gives the `name` of each row of a table that passes the test.
template <typename Rows, typename Test>
[[nodiscard]] std::vector<std::string_view> namesOf(const Rows& rows, Test passes) {
    std::vector<std::string_view> names;
    for (const auto& row : rows) {
        if (std::invoke(passes, row)) {
            names.push_back(row.name);
        }
    }
    return names;
}

template <typename Rows>
[[nodiscard]] std::vector<std::string_view> namesOf(const Rows& rows) {
    return namesOf(rows, [](const auto&) { return true; });
}

/// Finds a word among the names, in any letter case. Throws BadOption, listing them.
[[nodiscard]] inline std::size_t placeAmong(std::span<const std::string_view> names,
                                            std::string_view word) {
    const auto found = std::ranges::find(names, lowerCase(trimmed(word)));
    if (found == names.end()) {
        throw BadOption("\"{}\" is not one of {}.", excerpt(word), fmt::join(names, ", "));
    }
    return static_cast<std::size_t>(found - names.begin());
}

/// Finds the value with this name, in any letter case. Throws BadOption.
template <typename Enum>
[[nodiscard]] Enum enumFor(std::string_view word) {
    return static_cast<Enum>(placeAmong(kEnumNames<Enum>, word));
}

/// Finds the value with this name, in any letter case. Throws BadOption, naming the setting.
template <typename Enum>
[[nodiscard]] Enum enumFor(std::string_view setting, std::string_view word) {
    try {
        return enumFor<Enum>(word);
    } catch (const BadOption& error) {
        throw BadOption("{}: {}", setting, error.what());
    }
}

/// Joins names as a command's help shows them: "odd|even".
[[nodiscard]] inline std::string choices(std::span<const std::string_view> names) {
    return fmt::format("{}", fmt::join(names, "|"));
}

/// Joins names as a sentence does: "a, b or c". There must be at least one name.
[[nodiscard]] inline std::string listed(std::span<const std::string_view> names,
                                        const char* conjunction) {
    return names.size() == 1
               ? std::string(names[0])
               : fmt::format("{} {} {}", fmt::join(names.first(names.size() - 1), ", "),
                             conjunction, names.back());
}

}  // namespace midtone
