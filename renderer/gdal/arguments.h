#pragma once

#include <string>
#include <utility>
#include <vector>

#include "engine/values/cell_format.h"

// What a pixel function's arguments and a connection string have in common. The readers throw
// BadOption.
namespace midtone {

using Arguments = std::vector<std::pair<std::string, std::string>>;

inline constexpr const char* kScaleArgument = "scale";
inline constexpr const char* kSourceNoData = "source-nodata";
inline constexpr const char* kSourceInvalid = "source-invalid";

double numberIn(const std::string& name, const std::string& text);
[[nodiscard]] bool flagIn(const std::string& name, const std::string& text);

/// These read and write numbers and ranges, such as -99,101:inf.
[[nodiscard]] std::vector<Interval> intervalsIn(const std::string& name, const std::string& text);
[[nodiscard]] std::string intervalsText(const std::vector<Interval>& intervals);

/// Adds the options `nodata` and `times`, as far as the format has them.
void addValueArguments(Arguments& arguments, const CellFormat& format);

}  // namespace midtone
