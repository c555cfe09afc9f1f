#pragma once

#include <string>

namespace midtone {

// The names by which GDAL knows files in archives, on servers, and within other files.

/// Gives the name of what a .zip, .tar or .gz file holds. Any other name stays as it is.
/// Throws BadOption for an archive with several datasets, and lists them.
[[nodiscard]] std::string unpackedName(const std::string& name);

/// Strips the prefixes of archives, as from /vsizip/maps.zip/relief.tif. Gives empty text for
/// what is not on this machine's disks, such as /vsis3/maps/relief.tif.
[[nodiscard]] std::string localPart(std::string path);

/// Gives the file in a name such as NETCDF:"swath.nc":lat. Any other name stays as it is.
[[nodiscard]] std::string quotedPart(const std::string& name);

}  // namespace midtone
