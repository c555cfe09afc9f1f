#include <algorithm>

#include "engine/coloring/combination.h"
#include "engine/legend/titles.h"
#include "engine/maps/arrangement.h"
#include "engine/scale/remembered.h"
#include "engine/survey/other_values.h"
#include "plugin/cli/inputs.h"
#include "plugin/cli/map_inputs.h"
#include "plugin/cli/messages.h"
#include "plugin/cli/paint_map.h"
#include "renderer/gdal/maps/painted_cells.h"
#include "renderer/gdal/maps/raster_map.h"
#include "renderer/gdal/metadata.h"

namespace midtone {
namespace {

/// A map, and its coloring with and without a color for what is missing.
struct ColoredMap {
    PlacedMap map;
    std::vector<Color> colors;
    Coloring own;
    Coloring withGray;
    bool hasMissing;
};

Coloring withDataTitle(const Coloring& coloring, const std::string& title) {
    return coloring.recipe().title ? coloring
                                   : coloring.with(reworded(coloring.scale(), {.title = title}));
}

ColoredMap coloredFeatures(GDALDataset& dataset, const Call& call,
                           const std::vector<Overlay>& overlays) {
    const Coloring own =
        withDataTitle(coloringToPaint(call, dataset), titleOfField(call.options.values));
    checkHasOneInput(own.recipe());
    const Scale gray = withGrayForMissing(own.scale());
    OgrTable table(dataset, call.options.values);
    auto [map, values] =
        mapFeatures(call, dataset, table, gray, overlays, [](double) { return true; });
    std::vector<Color> colors(values.size());
    std::ranges::transform(values, colors.begin(),
                           [&](double value) { return gray.colorOf(value); });
    const bool hasMissing = std::ranges::any_of(
        map.picture.shapes,
        [&all = values](const Shape& shape) { return std::isnan(all[shape.feature]); });
    return {std::move(map), std::move(colors), own, own.with(gray), hasMissing};
}

ColoredMap coloredCells(GDALDataset& dataset, const Call& call) {
    if (call.options.values.takesAllBands()) {
        throw BadOption(
            "A picture shows one band. For a time slider, end the output in .html. For frames, fit "
            "a scale to all the bands, and paint each with that.");
    }
    const auto bands = bandsFor(call, dataset);
    const RasterMapper mapper(bands[0], mapRequestOf(call));
    const BandMetadata first = bandListOf(dataset).metadataOf(bands[0].cells->GetBand());
    const Coloring own =
        withDataTitle(coloringToPaint(call, dataset),
                      bands.size() == 1 ? titleOf(first, !call.options.values.times, true) : "");
    // On the page's white, missing cells would look like the middle of a diverging ramp.
    const Coloring gray =
        own.scale().table().origin ? own.with(withGrayForMissing(own.scale())) : own;
    const MapPicture& picture = mapper.map().picture;
    Notes notes;
    const PaintedCells cells =
        visibleCells(bands, gray, mapper.sizeToRead(combinationOf(own.recipe()).isLit),
                     picture.longerSide(), notes);
    tell(notes);
    PlacedMap map = mapper.map();
    if (mapper.isUpright()) {
        map.picture.frame = {-0.5, -0.5, picture.size.width + 1.0, picture.size.height + 1.0};
    }
    return {std::move(map),
            pixelsOf(mapper.cellsUnder(picture.size, cells.size), cells.colors, kTransparent), own,
            gray, std::ranges::count(cells.indexes, kMissingIndex) > 0};
}

/// Other data may have missing values, fractions, and values beyond either end.
std::vector<Legend> legendsOfScaleFile(const Call& call) {
    const Coloring read = readScaleFile(call);
    const Scale gray = withGrayForMissing(reworded(read.scale(), call.options.recipe));
    std::vector<Legend> legends;
    for (unsigned bits = 0; bits < 8; ++bits) {
        const OtherValues other{(bits & 1U) != 0, (bits & 2U) != 0, (bits & 4U) != 0};
        legends.push_back(legendOf(read.with(labeledFor(gray, other)), call.options.legend));
    }
    return legends;
}

}  // namespace

void paintSheet(GDALDataset& dataset, const Call& call, SheetWriter write) {
    const auto overlays = readOverlays(call, dataset);
    StagedOutput output = outputOf(call);
    const bool isOfFeatures = selectsFeatures(dataset, call.options.values);
    ColoredMap colored =
        isOfFeatures ? coloredFeatures(dataset, call, overlays) : coloredCells(dataset, call);
    drawOverlays(overlays, colored.map);
    thinShapes(colored.map.picture);
    std::vector<Legend> ofSeries;
    if (!call.scaleFile.empty()) {
        ofSeries = legendsOfScaleFile(call);
    } else if (!isOfFeatures && dataset.GetRasterCount() > 1 &&
               !bandsNamedBy(colored.own.recipe())) {
        ofSeries = {legendOf(colored.withGray, call.options.legend)};
    }
    output.commitText(
        write({legendOf(colored.hasMissing ? colored.withGray : colored.own, call.options.legend),
               std::move(colored.map.picture), std::move(colored.colors), call.map.words,
               std::move(ofSeries)}));
}

}  // namespace midtone
