#include "renderer/qgis/live/fingerprint.h"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <qgsproviderregistry.h>
#include <qgsrasterlayer.h>
#include <qgsvectorlayer.h>

#include <QCryptographicHash>
#include <QFileInfo>

#include "renderer/qgis/draw/layer_style.h"
#include "renderer/qgis/hexagons/drawn_hexagons.h"
#include "renderer/qgis/qt_values.h"
#include "renderer/qgis/sources/layer_source.h"

namespace midtone {
namespace {

constexpr const char* kRevision = "midtoneRevision";

QString fileStamp(const QgsMapLayer& layer) {
    const QFileInfo file(QgsProviderRegistry::instance()
                             ->decodeUri(layer.providerType(), layer.source())
                             .value("path")
                             .toString());
    return file.isFile() ? QStringLiteral("%1 %2")
                               .arg(file.size())
                               .arg(file.lastModified().toMSecsSinceEpoch())
                         : QString();
}

QString selectionStamp(const QgsVectorLayer& layer) {
    const QgsFeatureIds& ids = layer.selectedFeatureIds();
    std::vector<QgsFeatureId> sorted(ids.begin(), ids.end());
    std::sort(sorted.begin(), sorted.end());
    return qtText(fmt::format("{}", fmt::join(sorted, ",")));
}

QString describe(const QgsMapLayer& layer, const QString& value, const Options& options) {
    Options deciding{{.weight = weightToRead(options.recipe)}, options.values};
    deciding.refit.extent = options.refit.extent;
    QStringList parts{layer.id(), options.values.takesAllBands() ? QString() : value,
                      qtText(styleText({deciding, nullptr})),
                      QString::number(layer.property(kRevision).toInt()), fileStamp(layer)};
    if (const auto* const vector = qobject_cast<const QgsVectorLayer*>(&layer)) {
        parts << vector->subsetString();
        if (options.refit.scope == Scope::SelectedFeatures) {
            parts << selectionStamp(*vector);
        }
    } else if (const auto* const raster = qobject_cast<const QgsRasterLayer*>(&layer);
               raster != nullptr && raster->isValid()) {
        const QgsRasterDataProvider& provider = *raster->dataProvider();
        for (const int band : bandsToFit(*raster, value.toInt(), options.values)) {
            if (!options.values.band && band != value.toInt()) {
                parts << QString::number(band);
            }
            parts << QString::number(static_cast<int>(provider.useSourceNoDataValue(band)));
            for (const QgsRasterRange& range : provider.userNoDataValues(band)) {
                parts << qtText(fmt::format("{} {}", range.min(), range.max()));
            }
        }
    }
    return parts.join('\n');
}

}  // namespace

std::string fingerprintOf(const QgsMapLayer& layer, const QString& value, const Options& options) {
    if (options.hexagons.radius) {
        const auto drawing = canvasDrawing(layer.id(), options);
        return drawing ? fmt::format("drawing {}", drawing->serial) : "no drawing";
    }
    QStringList layers;
    for (const LayerValues& part : valuesToFit(layer, value, options)) {
        layers << describe(*part.layer, part.value, part.options);
    }
    layers.sort();
    return QCryptographicHash::hash(layers.join('\n').toUtf8(), QCryptographicHash::Sha256)
        .toHex()
        .left(16)
        .toStdString();
}

void noteDataChange(QgsMapLayer& layer) {
    layer.setProperty(kRevision, layer.property(kRevision).toInt() + 1);
}

}  // namespace midtone
