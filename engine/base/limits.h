#pragma once

#include <cstddef>

// Input past these limits is refused before it costs much time or memory. See docs/formats.md.
namespace midtone::limits {

inline constexpr std::size_t kTextMebibytes = 16;
inline constexpr std::size_t kSummaryMebibytes = 64;
inline constexpr std::size_t kTextLines = 1'000'000;
inline constexpr std::size_t kPaletteLineBytes = 4096;
/// GDAL's own limit for a line of a CSV file.
inline constexpr std::size_t kRowBytes = 10'000'000;

inline constexpr std::size_t kJsonDepth = 16;
inline constexpr std::size_t kJsonKeys = 10'000;
inline constexpr std::size_t kJsonValues = 1'000'000;

inline constexpr std::size_t kListItems = 200'000;
inline constexpr std::size_t kShortListItems = 1000;
inline constexpr std::size_t kLabelPartBytes = 256;
inline constexpr std::size_t kTitleBytes = 4096;

}  // namespace midtone::limits
