#pragma once

#include <memory>

class QgsMapLayerConfigWidgetFactory;

namespace midtone {

/// Makes what gives meshes and point clouds a Midtone page in the Layer Styling panel.
[[nodiscard]] std::unique_ptr<QgsMapLayerConfigWidgetFactory> shaderPageFactory();

}  // namespace midtone
