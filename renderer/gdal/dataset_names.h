#pragma once

#include <cpl_conv.h>

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

namespace midtone {

// The names by which GDAL knows files in archives, on servers, and within other files.

/// Keeps GDAL from writing what it learns of a gzipped file beside it, for as long as it lives.
struct NoPropertiesFile : CPLConfigOptionSetter {
    NoPropertiesFile() : CPLConfigOptionSetter("CPL_VSIL_GZIP_WRITE_PROPERTIES", "NO", true) {}
};

/// Gives the name of what a .zip, .tar or .gz file holds. Any other name stays as it is.
/// Throws BadOption for an archive with several datasets, and lists them.
[[nodiscard]] std::string unpackedName(const std::string& name);

/// Strips the prefixes of archives, as from /vsizip/maps.zip/relief.tif. Gives empty text for
/// what is not on this machine's disks, such as /vsis3/maps/relief.tif.
[[nodiscard]] std::string localPart(std::string path);

/// Gives the file in a name such as NETCDF:"swath.nc":lat. Any other name stays as it is.
[[nodiscard]] std::string quotedPart(const std::string& name);

/// A file, and perhaps one of its layers.
struct NamedLayer {
    std::string file;
    std::optional<std::string> layer{};
};

/// Parses a name such as maps.gpkg|layername=towns, as QGIS writes it.
[[nodiscard]] NamedLayer namedLayerIn(const std::string& name);

/// Gives a URL without its ? and what follows. Any other name stays as it is.
[[nodiscard]] std::string withoutQuery(const std::string& name);

/// Finds the files and folders on this machine that a name leads to, as a.zip for
/// /vsizip/{a.zip}/b.tif, or a.gpkg for GPKG:a.gpkg:towns.
[[nodiscard]] std::vector<std::filesystem::path> localFilesIn(const std::string& name);

/// Gives the last part of a name, to show to others: without folders, and without the token of a
/// signed URL. It is empty for a name that leads to no file, which may hold a password.
[[nodiscard]] std::string nameToShow(const std::string& name);

}  // namespace midtone
