#pragma once

#include "engine/scale/scale.h"
#include "renderer/qgis/sources/layer_source.h"

class QgsMeshLayer;

namespace midtone {

/// Finds the dataset group with this name, or without one the active group. Throws BadOption.
[[nodiscard]] int meshGroupOf(const QgsMeshLayer& layer, const std::optional<std::string>& name);

/// Makes a source of all the group's time steps, read at once: no other thread may read a mesh.
[[nodiscard]] std::unique_ptr<LayerSource> meshSource(const QgsMeshLayer& layer, int group,
                                                      const Options& options);

/// Tells whether a mesh is made of faces alone, so that each value stands for some area.
[[nodiscard]] bool hasAreas(const QgsMeshLayer& layer);

}  // namespace midtone
