#include "plugin/cli/map_inputs.h"

#include "engine/scale/remembered.h"
#include "plugin/cli/inputs.h"
#include "plugin/cli/messages.h"
#include "renderer/gdal/joined_dataset.h"
#include "renderer/gdal/maps/feature_map.h"
#include "renderer/gdal/maps/layer_place.h"

namespace midtone {
namespace {

Overlay overlayOf(GDALDataset& dataset, const NamedLayer& name) {
    const ValueOptions options{.layer = name.layer};
    OgrTable table(dataset, options);
    Overlay overlay(nameToShow(name.file), placeOf(table, dataset, options).crs);
    for (table.rewind(); table.next();) {
        overlay.add(table.takeGeometry());
    }
    return overlay;
}

}  // namespace

MapRequest mapRequestOf(const Call& call) {
    return {call.crs.empty() ? OptionalCrs() : crsNamed(call.crs), call.map.side,
            !call.map.refusesInsets, !call.map.basemap.empty()};
}

std::vector<Overlay> readOverlays(const Call& call, GDALDataset& input) {
    std::vector<Overlay> overlays;
    for (const std::string& given : call.map.overlays) {
        NamedLayer name = namedLayerIn(given);
        const auto dataset = openWatched(name.file, call, Content::Features, {});
        if (!name.layer && hasBoundaries(*dataset)) {
            name.layer = kBoundariesLayer;
        }
        checkNamesOneLayer(*dataset, name);
        overlays.push_back(overlayOf(*dataset, name));
    }
    if (overlays.empty() && hasBoundaries(withoutJoin(input)) &&
        call.options.values.layer.value_or(kHexagonsLayer) == kHexagonsLayer) {
        overlays.push_back(
            overlayOf(withoutJoin(input), {input.GetDescription(), kBoundariesLayer}));
    }
    return overlays;
}

void drawOverlays(const std::vector<Overlay>& overlays, PlacedMap& map) {
    Notes notes;
    for (const Overlay& overlay : overlays) {
        overlay.drawOn(map, notes);
    }
    tell(notes);
}

MappedFeatures mapFeatures(const Call& call, GDALDataset& dataset, OgrTable& table,
                           const Scale& scale, const std::vector<Overlay>& overlays,
                           const std::function<bool(double)>& keeps) {
    const ValueOptions& options = call.options.values;
    MapRequest request = mapRequestOf(call);
    auto [crs, bounds] = placeOf(table, dataset, options);
    // Longitude and latitude have their CRS, unless another one of degrees is named.
    if (table.isPlacedByColumns() && request.crs && (!crs || isInDegrees(request.crs))) {
        crs = std::exchange(request.crs, std::nullopt);
    }
    FeatureMapper mapper(crs, bounds, request);
    TableValues values(table, options, leftOutOf(scale));
    MappedFeatures mapped;
    for (table.rewind(); table.next();) {
        if (const double value = values.take(); !values.isTotal() && keeps(value)) {
            mapped.values.push_back(value);
            mapper.add(table.takeGeometry());
        }
    }
    Notes notes = values.notes();
    if (!options.hasNoFills) {
        mapper.dropNullIsland(notes);
    }
    mapped.map = mapper.finish(mapped.values, scale.table().center, overlays, notes);
    if (!mapped.map.crs && fitsOnEarth(bounds) && table.name != kHexagonsLayer) {
        notes.push_back(
            {"The coordinates have no CRS, and are drawn as they are. If they are longitude and "
             "latitude, set crs to EPSG:4326."});
    }
    tell(notes);
    return mapped;
}

}  // namespace midtone
