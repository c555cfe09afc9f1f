#pragma once

#include <optional>
#include <span>

#include "engine/base/note.h"
#include "engine/maps/map_picture.h"

namespace midtone {

/// Puts a map's shapes in the order of drawing, and chooses how fine they are drawn. Dots lie over
/// lines and those over polygons, of which the smaller lie on top. So does a dot that is farther
/// from the center, or without one higher. There is a value for each feature.
/// Dots that would cover the map several times are shuffled instead, with a note.
[[nodiscard]] Notes arrangeShapes(MapPicture& map, std::span<const double> values,
                                  std::optional<double> center);

/// Drops the points that add nothing to a map that is not enlarged.
void thinShapes(MapPicture& map);

}  // namespace midtone
