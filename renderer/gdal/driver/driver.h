#pragma once

namespace midtone {

inline constexpr const char* kDriverName = "Midtone";

/// Makes midtone:// names known to GDAL in this process, unless they are already.
void registerDriver();

}  // namespace midtone
