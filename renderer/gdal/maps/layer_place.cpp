#include "renderer/gdal/maps/layer_place.h"

#include "renderer/gdal/joined_dataset.h"

namespace midtone {

LayerPlace placeOf(OgrTable& table, GDALDataset& dataset, const ValueOptions& options) {
    table.placeByNamedColumns(options);
    LayerPlace place{definedCrs(table.crs()), {}};
    std::size_t onEarth = 0;
    std::size_t count = 0;
    for (table.rewind(); table.next();) {
        if (const auto geometry = table.takeGeometry(); geometry && geometry->IsEmpty() == FALSE) {
            OGREnvelope box;
            geometry->getEnvelope(&box);
            const Bounds own{{box.MinX, box.MinY}, {box.MaxX, box.MaxY}};
            place.bounds.add(own);
            onEarth += fitsOnEarth(own) ? 1 : 0;
            ++count;
        }
    }
    const std::string_view driver = withoutJoin(dataset).GetDriverName();
    const char* const description = table.layer().GetMetadataItem("DESCRIPTION");
    // TopoJSON is in degrees as GeoJSON is, but GDAL does not say so.
    if (!place.crs && driver == "TopoJSON" && fitsOnEarth(place.bounds)) {
        place.crs = crsNamed("EPSG:4326");
    }
    // A few slips of the pen do not make it a plane.
    if ((isInDegrees(place.crs) && 4 * onEarth < 3 * count) ||
        (description != nullptr && description == std::string_view(kOnAPlane))) {
        place.crs.reset();
    }
    return place;
}

}  // namespace midtone
