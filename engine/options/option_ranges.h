#pragma once

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <string>
#include <vector>

#include "engine/base/errors.h"
#include "engine/base/text.h"

// The ranges that many options have. Each is a function that takes an option's name and its value,
// and throws BadOption.
namespace midtone {

/// Makes the range of the values that pass a test. The words follow "must be".
template <typename Test>
[[nodiscard]] auto mustBe(std::string words, Test passes) {
    return [words = std::move(words), passes]<typename Value>(std::string_view name,
                                                              const Value& value) {
        if (passes(value)) {
            return;
        }
        if constexpr (std::is_arithmetic_v<Value> || std::is_same_v<Value, std::string>) {
            throw BadOption("{} must be {}, not {}.", name, words, value);
        } else {
            throw BadOption("{} must be {}, not {}.", name, words,
                            excerpt(fmt::format("{}", fmt::join(value, ","))));
        }
    };
}

[[nodiscard]] inline auto anyFinite() {
    return mustBe("a finite number", [](double value) { return std::isfinite(value); });
}

[[nodiscard]] inline auto positive() {
    return mustBe("greater than 0", [](double value) { return std::isfinite(value) && value > 0; });
}

[[nodiscard]] inline auto atLeast(double least) {
    return mustBe(fmt::format("{} or more", least),
                  [=](double value) { return std::isfinite(value) && value >= least; });
}

[[nodiscard]] inline auto fromTo(double least, double most, std::string_view unit = {}) {
    return mustBe(fmt::format("from {} to {}{}", least, most, unit),
                  [=](double value) { return value >= least && value <= most; });
}

[[nodiscard]] inline auto notBlank(std::string words) {
    return mustBe(std::move(words), [](const std::string& text) { return !trimmed(text).empty(); });
}

/// Limits the size of a text or a list. The unit is "bytes" or "items".
[[nodiscard]] inline auto atMost(std::size_t most, const char* unit) {
    return [=](std::string_view name, const auto& value) {
        if (value.size() > most) {
            throw BadOption("{} has at most {} {}, not {}.", name, most, unit, value.size());
        }
    };
}

/// Tells whether the numbers are finite, and each is greater than the one before.
[[nodiscard]] inline bool increases(const std::vector<double>& list) {
    return std::ranges::all_of(list, [](double value) { return std::isfinite(value); }) &&
           std::ranges::adjacent_find(list, std::greater_equal()) == list.end();
}

}  // namespace midtone
