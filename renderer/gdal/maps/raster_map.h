#pragma once

#include <cstdint>
#include <vector>

#include "renderer/gdal/maps/cell_places.h"
#include "renderer/gdal/maps/projection.h"

namespace midtone {

/// Stands for a pixel that no cell covers.
inline constexpr std::int32_t kNoCell = -1;

/// Finds where a raster lies on a map. Without a CRS for the map it keeps its own, and degrees are
/// drawn as rectangles that have their true shape at the middle latitude.
class RasterMapper {
  public:
    /// The band's dataset must outlive it. Throws BadOption or BadData.
    RasterMapper(const Band& band, const MapRequest& request);

    /// Gives the map without its cells.
    [[nodiscard]] const PlacedMap& map() const noexcept { return mMap; }

    /// Tells whether the raster just fills the map, row by row.
    [[nodiscard]] bool isUpright() const noexcept { return mIsUpright; }

    /// Gives a size to read the raster at that loses nothing on the map, and may be an overview's.
    /// Light needs cells that are evenly apart, or it would draw a grid.
    [[nodiscard]] PictureSize sizeToRead(bool isLit = false) const;

    /// Finds the cell under each pixel, row by row, if the map is drawn at one size and the raster
    /// is read at another.
    [[nodiscard]] std::vector<std::int32_t> cellsUnder(PictureSize pixels, PictureSize read) const;

  private:
    void project(const CrsPair& crs, std::vector<Point> samples, bool isOverTiles);
    void addRim(std::vector<std::int32_t>& cells, PictureSize pixels, PictureSize read) const;
    [[nodiscard]] bool toCell(Point& pixel) const;

    GDALRasterBand* mBand;
    CellPlaces mPlaces;
    PlacedMap mMap;
    /// The way back from the map's plane to the raster's coordinates.
    Projection mToGround;
    bool mIsUpright = false;
};

/// Gives each pixel what its cell has, or else `blank`.
template <typename Pixel>
[[nodiscard]] std::vector<Pixel> pixelsOf(const std::vector<std::int32_t>& cellsUnder,
                                          const std::vector<Pixel>& cells, Pixel blank) {
    std::vector<Pixel> pixels(cellsUnder.size());
    std::ranges::transform(cellsUnder, pixels.begin(), [&](std::int32_t cell) {
        return cell == kNoCell ? blank : cells[static_cast<std::size_t>(cell)];
    });
    return pixels;
}

}  // namespace midtone
