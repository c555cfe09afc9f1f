#pragma once

#include <gmock/gmock.h>

#include <cstdlib>
#include <filesystem>
#include <numeric>
#include <string>
#include <vector>

#include "engine/base/errors.h"
#include "engine/base/note.h"
#include "engine/base/text.h"
#include "engine/fit/fit.h"
#include "engine/options/options.h"

namespace midtone {

// NOLINTNEXTLINE(readability-identifier-naming): GoogleTest looks for this name
inline void PrintTo(const Color& color, std::ostream* out) {
    *out << hexText(color);
}

/// From words such as "center=0 method=round".
inline Recipe recipeOf(std::string_view words) {
    Options options;
    for (const auto word : split(words, ' ')) {
        if (!word.empty()) {
            const auto equals = word.find('=');
            setOption(options, word.substr(0, equals), word.substr(equals + 1));
        }
    }
    return options.recipe;
}

inline Scale fitted(const std::vector<double>& values, std::string_view words) {
    return fit(Distribution::of(values), recipeOf(words));
}

inline std::vector<double> breaksOf(const std::vector<double>& values, std::string_view words) {
    return fitted(values, words).table().breaks;
}

inline std::vector<std::uint64_t> countsOf(const std::vector<double>& values,
                                           std::string_view words) {
    return fitted(values, words).table().counts;
}

inline std::vector<std::string> labelsOf(const std::vector<double>& values,
                                         std::string_view words) {
    return fitted(values, words).table().labels;
}

inline auto says(const std::string& part) {
    return testing::Field(&Note::text, testing::HasSubstr(part));
}

/// The fewest words that ask for a method.
inline std::string wordsFor(std::string_view method) {
    return "method=" + std::string(method) + (method == "manual" ? " breaks=-2,10,30" : "");
}

/// The step of a value, on a ramp whose red channel counts the 255 steps.
inline int stepOf(double value, const std::vector<double>& values, const std::string& words) {
    return fitted(values, words + " colors=#000000,#fe0000 space=rgb").colorOf(value).red;
}

inline std::vector<double> wholeNumbers(int first, int last) {
    std::vector<double> numbers(static_cast<std::size_t>(last - first) + 1);
    std::iota(numbers.begin(), numbers.end(), first);
    return numbers;
}

inline std::vector<double> operator+(std::vector<double> values, const std::vector<double>& more) {
    values.insert(values.end(), more.begin(), more.end());
    return values;
}

inline int channelDistance(Color a, Color b) {
    return std::max({std::abs(a.red - b.red), std::abs(a.green - b.green),
                     std::abs(a.blue - b.blue), std::abs(a.alpha - b.alpha)});
}

inline std::filesystem::path sharedFile(const std::string& name) {
    const char* const folder = std::getenv("MIDTONE_SHARED");  // NOLINT(concurrency-mt-unsafe)
    return std::filesystem::path(folder != nullptr ? folder : "../shared") / name;
}

inline bool mayLackSharedFiles() {
    // NOLINTNEXTLINE(concurrency-mt-unsafe)
    return std::getenv("MIDTONE_NEEDS_SHARED") == nullptr &&
           !std::filesystem::exists(sharedFile(""));
}

template <typename Error>
auto throwsWith(const std::string& part) {
    return testing::ThrowsMessage<Error>(testing::HasSubstr(part));
}

inline constexpr Color kRed{0xb2, 0x18, 0x2b};
inline constexpr Color kWhite{255, 255, 255};
/// The default ramp for cells about a center: ColorBrewer's RdBu, reversed.
inline constexpr Color kCold{0x05, 0x30, 0x61};
inline constexpr Color kMild{0xf7, 0xf7, 0xf7};
inline constexpr Color kWarm{0x67, 0x00, 0x1f};

}  // namespace midtone

#define SKIP_WITHOUT(path)                              \
    if (mayLackSharedFiles()) {                         \
        GTEST_SKIP() << sharedFile("") << " is absent"; \
    }                                                   \
    ASSERT_TRUE(std::filesystem::exists(path)) << (path) << " is absent"
