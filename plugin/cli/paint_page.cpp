#include "engine/legend/titles.h"
#include "engine/page/further_variables.h"
#include "engine/page/levels.h"
#include "engine/scale/remembered.h"
#include "engine/survey/survey.h"
#include "plugin/cli/inputs.h"
#include "plugin/cli/map_inputs.h"
#include "plugin/cli/messages.h"
#include "plugin/cli/paint_map.h"
#include "renderer/gdal/page/cells_page.h"
#include "renderer/gdal/page/html.h"

namespace midtone {
namespace {

PageVariable firstVariable(GDALDataset& dataset, const Call& call) {
    std::optional<Gathered> gathered;
    const Coloring coloring = coloringToPaint(call, [&](const Options& options) {
        return gathered.emplace(gatherWithBar(dataset, call, options));
    });
    // A scale file may have needed no values, but the handles do.
    if (!gathered) {
        gathered = gatherWithBar(dataset, call, call.options);
    }
    return {coloring.recipe().title.value_or(titleOfField(call.options.values)),
            {call.options, std::make_shared<const Coloring>(coloring)},
            surveyed(std::move(*gathered)).values,
            {}};
}

PlacedMap addFeatures(WebPage& page, GDALDataset& dataset, const Call& call,
                      const std::vector<Overlay>& overlays) {
    OgrTable table(dataset, call.options.values);
    std::size_t count = 0;
    for (table.rewindFor({}); table.next();) {
        checkFeaturesFitPage(++count);
    }
    Notes notes;
    const auto names = fieldOfNames(table, call.map.name, notes);
    page.variables.push_back(firstVariable(dataset, call));
    const Scale scale = *page.variables[0].style.scale();
    checkHasOneInput(scale.table().recipe);
    const Recipe asked = call.scaleFile.empty() ? call.options.recipe : scale.table().givenRecipe();
    for (const std::string& field : furtherFields(table, call.map.also, call.options.values)) {
        const Options own = furtherOptions({asked, call.options.values}, field);
        page.variables.push_back(
            furtherVariable(own.values, asked, gatherWithBar(dataset, call, own), notes));
    }
    std::vector<TableValues> further;
    for (const PageVariable& variable : std::span(page.variables).subspan(1)) {
        further.emplace_back(table, variable.style.options.values,
                             leftOutOf(*variable.style.scale()));
    }
    auto [map, values] = mapFeatures(call, dataset, table, scale, overlays, [&](double value) {
        if (isHidden(scale, value) && further.empty()) {
            return false;
        }
        for (std::size_t i = 0; i < further.size(); ++i) {
            page.variables[i + 1].values.push_back(further[i].take());
        }
        if (names) {
            checkIsUtf8(table, *names, page.names.emplace_back(table.text(*names)));
        }
        return true;
    });
    tell(notes);
    page.variables[0].values = std::move(values);
    return std::move(map);
}

PlacedMap addBands(WebPage& page, GDALDataset& dataset, const Call& call) {
    if (!call.map.also.empty() || !call.map.name.empty()) {
        throw BadOption(
            "--also and --name are for features. For all of a raster's bands, set band to all.");
    }
    const ValueOptions& options = call.options.values;
    const auto bands =
        options.takesAllBands() ? selectBands(dataset, options) : bandsFor(call, dataset);
    return addCells(page, bands, mapRequestOf(call), [&] { return firstVariable(dataset, call); });
}

}  // namespace

void paintPage(GDALDataset& dataset, const Call& call) {
    checkBasemap(call.map.basemap);
    const auto overlays = readOverlays(call, dataset);
    StagedOutput output = outputOf(call);
    WebPage page{{}, call.map.words, call.map.basemap};
    PlacedMap map = selectsFeatures(dataset, call.options.values)
                        ? addFeatures(page, dataset, call, overlays)
                        : addBands(page, dataset, call);
    drawOverlays(overlays, map);
    page.map = std::move(map.picture);
    output.commitText(htmlOf(page));
}

}  // namespace midtone
