#pragma once

namespace midtone {

inline constexpr const char* kPixelFunctionName = "midtone";

/// Makes the pixel function known to GDAL's VRT driver in this process.
void registerPixelFunction();

}  // namespace midtone
