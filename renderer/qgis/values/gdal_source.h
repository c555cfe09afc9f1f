#pragma once

#include <gdal_priv.h>

#include <QString>
#include <string>

namespace midtone {

/// A layer's source as GDAL takes it.
struct GdalSource {
    /// Takes apart a source such as "relief.nc|option:NAME=VALUE".
    explicit GdalSource(const QString& source);

    /// Opens it as a raster, just as QGIS has. Gives null if that fails.
    [[nodiscard]] GDALDatasetUniquePtr open() const;

    /// Gives a text that changes when the file or its overviews do.
    [[nodiscard]] QString stamp() const;

    std::string name;
    CPLStringList openOptions;
};

}  // namespace midtone
