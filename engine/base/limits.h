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
/// More than a spreadsheet has. GDAL takes time for them by their square.
inline constexpr std::size_t kColumns = 20'000;

inline constexpr std::size_t kWorkbookCells = 30'000'000;
inline constexpr std::size_t kWorkbookTextMebibytes = 512;
/// A workbook that unpacks to more than the first may do so by this factor at most.
inline constexpr std::size_t kSmallWorkbookMebibytes = 64;
inline constexpr std::size_t kWorkbookRatio = 100;

inline constexpr int kPaintedSide = 10'000'000;

inline constexpr std::size_t kPageFeatures = 100'000;
/// Those of all the steps together.
inline constexpr std::size_t kPageCells = 10'000'000;
inline constexpr std::size_t kPageMegabytes = 30;

inline constexpr std::size_t kJsonDepth = 16;
inline constexpr std::size_t kJsonKeys = 10'000;
inline constexpr std::size_t kJsonValues = 1'000'000;

inline constexpr std::size_t kListItems = 200'000;
inline constexpr std::size_t kShortListItems = 1000;
inline constexpr std::size_t kLabelPartBytes = 256;
inline constexpr std::size_t kTitleBytes = 4096;

}  // namespace midtone::limits
