#pragma once

#include <qgsmaplayer.h>
#include <qgsproviderregistry.h>

namespace midtone {

/// Gives the path of a layer's file, or an empty text if it has none.
[[nodiscard]] inline QString fileOf(const QgsMapLayer& layer) {
    return QgsProviderRegistry::instance()
        ->decodeUri(layer.providerType(), layer.source())
        .value("path")
        .toString();
}

}  // namespace midtone
