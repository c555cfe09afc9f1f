#pragma once

#include <memory>
#include <optional>
#include <string>

#include "renderer/qgis/sources/layer_source.h"

class QgsPointCloudLayer;

namespace midtone {

/// Finds the attribute with this name, in any letter case. Throws BadOption.
[[nodiscard]] QString cloudAttributeOf(const QgsPointCloudLayer& layer, const QString& name);

/// Makes a source of one attribute, as QGIS's ramp sees it: Z has the layer's scale and offset.
[[nodiscard]] std::unique_ptr<LayerSource> cloudSource(const QgsPointCloudLayer& layer,
                                                       const QString& attribute,
                                                       const Options& options);

/// Lists the layer's settings that change its values.
[[nodiscard]] QStringList cloudSettingsOf(const QgsPointCloudLayer& layer);

}  // namespace midtone
