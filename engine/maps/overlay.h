#pragma once

#include <vector>

#include "engine/maps/map_picture.h"

namespace midtone {

/// Gives what a map of dots or lines is to show, so that its overlays say where those are: the
/// overlays too if they are not much larger, and else a margin. Each of their parts has its bounds.
[[nodiscard]] Bounds withSurroundings(const Bounds& marks, const std::vector<Bounds>& parts);

/// Lays shapes over each panel of a map, as outlines that end at its edges. `toData` takes their
/// points to the data's coordinates. Returns whether any of them falls on the map.
bool addOverlay(MapPicture& map, const std::vector<Shape>& shapes, const Projection& toData);

}  // namespace midtone
