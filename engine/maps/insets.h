#pragma once

#include <vector>

#include "engine/maps/map_picture.h"

namespace midtone {

/// A ring, a stroke or a dot on a plane, and the share of its feature that it stands for.
struct MapPart {
    Bounds bounds;
    double weight;
};

/// Finds the few parts that lie so far from the rest that they would make it small. Gives each
/// part's group: 0 for the rest, and from 1 on those that are to share an inset, from west to east.
[[nodiscard]] std::vector<std::size_t> remoteGroups(const std::vector<MapPart>& parts);

/// Gives the panels their places, and the map its size: the main one has this longer side, and the
/// insets stand in a row along it. Each panel must have what it is to show. `stretches` says for
/// each how long a length on the ground is in its plane.
void layOutPanels(MapPicture& map, int longerSide, const std::vector<double>& stretches);

/// Names a longitude and a latitude for an inset's label.
[[nodiscard]] std::string placeLabel(Point degrees);

/// These list the frames of the map and of its insets, and the insets' labels.
[[nodiscard]] std::vector<Box> framesOf(const MapPicture& map);
[[nodiscard]] std::vector<MapText> labelsOf(const MapPicture& map);

}  // namespace midtone
