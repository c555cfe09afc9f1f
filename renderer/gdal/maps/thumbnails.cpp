#include "renderer/gdal/maps/thumbnails.h"

#include <algorithm>
#include <cmath>

#include "renderer/gdal/dataset.h"
#include "renderer/gdal/maps/data_address.h"
#include "renderer/gdal/maps/layer_place.h"
#include "renderer/gdal/maps/painted_cells.h"
#include "renderer/gdal/maps/raster_map.h"
#include "renderer/gdal/shape_thumbnail.h"

namespace midtone {
namespace {

constexpr int kLongerSide = 640;

Thumbnail thumbnailOfFeatures(GDALDataset& dataset, const ValueOptions& options,
                              const LeftOut& leftOut) {
    OgrTable table(dataset, options);
    const auto [crs, bounds] = placeOf(table, dataset, options);
    if (!std::isfinite(bounds.longerSide())) {
        return {};
    }
    OGREnvelope box;
    box.Merge(bounds.low.x, bounds.low.y);
    box.Merge(bounds.high.x, bounds.high.y);
    ShapeThumbnail map(box, crs ? &*crs : nullptr, {kLongerSide, kLongerSide});
    TableValues values(table, options, leftOut);
    for (table.rewind(); table.next();) {
        if (!values.isTotal()) {
            map.draw(table.takeGeometry(), values.take());
        }
    }
    return map.finish();
}

Thumbnail thumbnailOfCells(GDALDataset& dataset, const ValueOptions& options,
                           const LeftOut& leftOut) {
    Band band = selectBands(dataset, options).front();
    band.format = band.format.withFills(leftOut.fills);
    const int side = std::max(dataset.GetRasterXSize(), dataset.GetRasterYSize());
    const RasterMapper mapper(band, {.side = std::min(kLongerSide, side)});
    const PictureSize size = mapper.map().picture.size;
    const PictureSize read = mapper.sizeToRead();
    Thumbnail map(0, 0, size);
    map.values = pixelsOf<double>(mapper.cellsUnder(size, read), valuesOfCells(band, read), NAN);
    return map;
}

}  // namespace

Thumbnail thumbnailOf(GDALDataset& dataset, const ValueOptions& options, const LeftOut& leftOut) {
    return selectsFeatures(dataset, options) ? thumbnailOfFeatures(dataset, options, leftOut)
                                             : thumbnailOfCells(dataset, options, leftOut);
}

std::string dataAddressOf(const Thumbnail& map, const Scale& scale) {
    if (map.values.empty()) {
        return {};
    }
    std::vector<Color> pixels(map.values.size());
    std::ranges::transform(map.values, pixels.begin(),
                           [&scale](double value) { return scale.colorOf(value); });
    return dataAddressOf(std::move(pixels), {map.width, map.height});
}

}  // namespace midtone
