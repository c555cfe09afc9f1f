#include "renderer/qgis/values/gdal_source.h"

#include <QDateTime>
#include <QFileInfo>
#include <QStringList>
#include <tuple>

#include "renderer/gdal/dataset_names.h"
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

QString GdalSource::stamp() const {
    const std::string path = quotedPart(name);
    const QFileInfo file(QString::fromStdString(localPart(path)));
    VSIStatBufL inMemory{};
    if (path.starts_with("/vsimem/")) {
        std::ignore = VSIStatL(path.c_str(), &inMemory);
    }
    return QStringList{QString::number(file.size() + inMemory.st_size),
                       QString::number(file.lastModified().toMSecsSinceEpoch() + inMemory.st_mtime),
                       QString::number(QFileInfo(file.filePath() + ".ovr").size()),
                       file.exists() ? file.absoluteFilePath() : QString()}
        .join(' ');
}

}  // namespace midtone
