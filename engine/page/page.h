#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "engine/maps/map_picture.h"
#include "engine/style/style.h"

// What a web page is made of. It holds nothing of the data but this.
namespace midtone {

/// One entry of a page's drop-down.
struct PageVariable {
    std::string title;
    /// It must have a scale.
    Style style;
    /// What the scale was fitted to. Without any values, it cannot be stretched.
    Variables fitted;
    /// The value of each feature, or of each cell of each step in turn.
    std::vector<double> values;
};

struct PageCells {
    PictureSize size;
    /// The picture that they are placed in, and the cell under each of its pixels, or −1. Those are
    /// left out if the cells just fill the map.
    PictureSize pixels;
    std::vector<std::int32_t> cellsUnder{};
    /// The name of each step of a series.
    std::vector<std::string> steps{};
    /// The colors of each step in turn, if they do not follow from the values, as shaded ones.
    std::vector<Color> colors{};
};

struct WebPage {
    MapPicture map;
    MapWords words{};
    /// The address of tiles, if the map is in Web Mercator and is to lie over those.
    std::string basemap{};
    /// A variable without a ramp shows its values under the pointer, together with all the others.
    std::vector<PageVariable> variables{};
    /// The name of each feature, if they have names.
    std::vector<std::string> names{};
    std::optional<PageCells> cells{};
};

/// These throw BadData, with the way to tiles, if a page would have too much to hold.
void checkFeaturesFitPage(std::size_t features);
void checkCellsFitPage(std::size_t cells);
void checkBytesFitPage(std::size_t bytes, bool isOfCells);

/// Throws BadOption unless an address is empty, or has the places for a tile's numbers.
void checkBasemap(const std::string& address);

}  // namespace midtone
