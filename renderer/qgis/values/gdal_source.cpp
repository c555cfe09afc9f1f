#include "renderer/qgis/values/gdal_source.h"

#include <QStringList>

#include "renderer/gdal/gdal_errors.h"

namespace midtone {

GdalSource::GdalSource(const QString& source) {
    const QStringList parts = source.split("|option:");
    name = parts.front().toStdString();
    for (const QString& option : parts.mid(1)) {
        openOptions.AddString(option.section('|', 0, 0).toUtf8().constData());
    }
}

GDALDatasetUniquePtr GdalSource::open() const {
    const FailureTrap quiet;
    return GDALDatasetUniquePtr(
        GDALDataset::Open(name.c_str(), GDAL_OF_RASTER, nullptr, openOptions.List()));
}

}  // namespace midtone
