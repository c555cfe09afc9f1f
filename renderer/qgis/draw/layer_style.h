#pragma once

#include <QString>
#include <optional>
#include <vector>

#include "engine/style/style.h"

class QgsMapLayer;

namespace midtone {

/// What a layer's renderer colors, and how.
struct LayerStyle {
    /// A band's number, a field or an expression.
    QString value;
    Style style;
};

/// Nothing unless the layer has one of our renderers.
[[nodiscard]] std::optional<LayerStyle> styleOf(const QgsMapLayer& layer);

/// Gives a raster or vector layer a new renderer of ours, with its present symbol and opacity.
void setStyle(QgsMapLayer& layer, const LayerStyle& chosen);

/// For a layer that has a style: the same values in another, with as much kept of its classes as
/// still applies.
void replaceStyle(QgsMapLayer& layer, const Style& style);

/// The other layers of its project whose scale is shared under this name. None without a name.
[[nodiscard]] std::vector<QgsMapLayer*> partnersOf(const QgsMapLayer& layer,
                                                   const std::optional<std::string>& name);

}  // namespace midtone
