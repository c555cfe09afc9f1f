#pragma once

#include <qgscolorrampshader.h>

#include <optional>

#include "renderer/qgis/draw/layer_style.h"

namespace midtone {

// Meshes and point clouds are colored by QGIS's own shader, which does not refit. Their style is
// kept in a layer property, for as long as the shader stays as it was made.

/// Tells whether the layer is a mesh or a point cloud.
[[nodiscard]] bool drawsByShader(const QgsMapLayer& layer);

/// Gives the number of the dataset group that a mesh shows, or the attribute that a point cloud's
/// ramp shows, or else its Z.
[[nodiscard]] ShownValue shownValueOf(const QgsMapLayer& layer);

/// Gives the shader that colors this value, if any does.
[[nodiscard]] std::optional<QgsColorRampShader> shaderOf(const QgsMapLayer& layer,
                                                         const ShownValue& value);

/// Has the layer show the value in the style's colors. The style must have a scale.
void setShader(QgsMapLayer& layer, const LayerStyle& chosen);

/// Gives the style that this value's shader was made from, unless that has been changed since.
[[nodiscard]] std::optional<Style> styleOfShader(const QgsMapLayer& layer, const ShownValue& value);

}  // namespace midtone
