#pragma once

#include <vector>

#include "engine/maps/map_picture.h"

namespace midtone {

/// Lays shapes over each panel of a map, as outlines that end at its edges. `toData` takes their
/// points to the data's coordinates. Returns whether any of them falls on the map.
bool addOverlay(MapPicture& map, const std::vector<Shape>& shapes, const Projection& toData);

}  // namespace midtone
