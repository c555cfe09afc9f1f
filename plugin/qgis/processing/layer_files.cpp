#include "plugin/qgis/processing/layer_files.h"

#include <ogrsf_frmts.h>
#include <qgsproject.h>
#include <qgsvirtuallayerdefinition.h>

#include <QFileInfo>

#include "renderer/gdal/dataset_files.h"
#include "renderer/gdal/gdal_errors.h"
#include "renderer/qgis/qt_values.h"
#include "renderer/qgis/values/gdal_source.h"
#include "renderer/qgis/values/layer_file.h"

namespace midtone {
namespace {

/// A virtual layer has sources of its own, and may query the project's layers.
void watchSourcesOf(InputFiles& inputs, const QgsMapLayer& layer) {
    const auto definition =
        QgsVirtualLayerDefinition::fromUrl(QUrl::fromEncoded(layer.source().toUtf8()));
    for (const auto& source : definition.sourceLayers()) {
        const QVariantMap parts =
            QgsProviderRegistry::instance()->decodeUri(source.provider(), source.source());
        inputs.protect(pathOf(parts.value("path").toString()));
    }
    for (const QgsMapLayerDependency& dependency : layer.dependencies()) {
        if (const QgsMapLayer* const other =
                QgsProject::instance()->mapLayer(dependency.layerId())) {
            inputs.protect(pathOf(fileOf(*other)));
        }
    }
}

}  // namespace

void watchFilesOf(InputFiles& inputs, const QgsMapLayer& layer) {
    if (layer.providerType() == "virtual") {
        watchSourcesOf(inputs, layer);
    }
    const QFileInfo file(fileOf(layer));
    const QString extension = file.suffix().toLower();
    watchFilesNamed(inputs, file.filePath().toStdString());
    const FailureTrap quiet;
    GDALDatasetUniquePtr dataset;
    if (layer.providerType() == "gdal") {
        dataset = GdalSource(layer.source()).open();
    } else if (layer.providerType() == "ogr" &&
               (file.isDir() ||
                QStringList{"shp", "dbf", "tab", "mif", "vrt"}.contains(extension))) {
        // Other formats have one file, and opening some of them reads all of it.
        dataset.reset(GDALDataset::Open(file.filePath().toUtf8().constData(), GDAL_OF_VECTOR));
    }
    if (dataset) {
        watchFilesOf(inputs, *dataset);
    }
    // QGIS itself writes statistics into a VRT, and a database's header when it opens or closes it.
    for (const char* const suffix : {".vrt", ".gpkg", ".sqlite", "-wal"}) {
        inputs.stopWatching(suffix);
    }
}

QString nameInFileOf(const QgsMapLayer& layer) {
    const QVariantMap parts =
        QgsProviderRegistry::instance()->decodeUri(layer.providerType(), layer.source());
    QString name = parts.value("layerName").toString();
    if (!name.isEmpty() || !fileOf(layer).endsWith(".gpkg", Qt::CaseInsensitive)) {
        return name;
    }
    const FailureTrap quiet;
    const GDALDatasetUniquePtr file(
        GDALDataset::Open(fileOf(layer).toUtf8().constData(), GDAL_OF_VECTOR));
    OGRLayer* const meant = file ? file->GetLayer(parts.value("layerId").toInt()) : nullptr;
    return meant != nullptr ? meant->GetName() : "";
}

}  // namespace midtone
