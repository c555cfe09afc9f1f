#include "renderer/qgis/live/fingerprint.h"

#include <qgsmaplayer.h>

#include <QCryptographicHash>
#include <QFileInfo>

#include "renderer/qgis/live/layer_kinds.h"
#include "renderer/qgis/live/values_to_fit.h"
#include "renderer/qgis/qt_values.h"
#include "renderer/qgis/values/layer_file.h"

namespace midtone {
namespace {

constexpr const char* kRevision = "midtoneRevision";

QString stampOf(const QString& path) {
    const QFileInfo file(path);
    return file.isFile() ? QStringLiteral("%1 %2")
                               .arg(file.size())
                               .arg(file.lastModified().toMSecsSinceEpoch())
                         : QString();
}

QString descriptionOf(const LayerValues& values) {
    const QgsMapLayer& layer = *values.layer;
    const Options& options = values.options;
    Options deciding{onlyWith({Trait::DecidesReading}, options.recipe), options.values};
    deciding.recipe.weight = weightToRead(options.recipe);
    // The slopes are the same for any light.
    deciding.recipe.shade = options.recipe.isShaded() ? std::optional(1.0) : std::nullopt;
    deciding.refit.extent = options.refit.extent;
    const QStringList parts{layer.id(),
                            options.values.takesAllBands() || bandsNamedBy(options.recipe)
                                ? QString()
                                : values.value.text(),
                            qtText(styleText({deciding, nullptr})),
                            QString::number(layer.property(kRevision).toInt()), fileStamp(layer)};
    return (parts + kindOf(layer, options).dependencies(values)).join('\n');
}

}  // namespace

QString fileStamp(const QgsMapLayer& layer) {
    return stampOf(fileOf(layer));
}

std::optional<QString> traceOf(const LayerValues& values) {
    const QString file = fileOf(*values.layer);
    if (stampOf(file).isEmpty() ||
        !kindOf(*values.layer, values.options).readsOnlyItsFile(values)) {
        return std::nullopt;
    }
    const QString stem = file.left(file.lastIndexOf('.'));
    return QStringList{descriptionOf(values), stampOf(file + "-wal"), stampOf(stem + ".dbf"),
                       stampOf(stem + ".DBF")}
        .join('\n');
}

std::string fingerprintOf(const LayerValues& values) {
    QStringList layers;
    for (const LayerValues& part : valuesToFit(values)) {
        layers << descriptionOf(part);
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
