#include "renderer/gdal/page/cells_page.h"

#include "engine/coloring/combination.h"
#include "engine/legend/titles.h"
#include "engine/scale/remembered.h"
#include "renderer/gdal/maps/painted_cells.h"
#include "renderer/gdal/maps/raster_map.h"
#include "renderer/gdal/metadata.h"

namespace midtone {
namespace {

/// A turned or bent raster needs more pixels than it has cells, or some would be lost.
PictureSize pixelsToPlace(PictureSize cells, const MapPicture& map) {
    const double side = std::clamp(1.5 * std::max(cells.width, cells.height), 1600.0, 4096.0);
    const auto scaled = [&](int length) {
        return std::max(1, static_cast<int>(length * side / map.longerSide()));
    };
    return {scaled(map.size.width), scaled(map.size.height)};
}

std::string nameOfBand(const std::string& own, const Band& band) {
    const std::string name = own.empty() ? band.cells->GetDescription() : own;
    return name.empty() ? fmt::format("Band {}", band.cells->GetBand()) : name;
}

}  // namespace

PlacedMap addCells(WebPage& page, const std::vector<Band>& bands, const MapRequest& request,
                   const std::function<PageVariable()>& fit) {
    const PictureSize size{bands[0].cells->GetXSize(), bands[0].cells->GetYSize()};
    checkCellsFitPage(CellWindow{0, 0, size.width, size.height}.cellCount() * bands.size());
    const RasterMapper mapper(bands[0], request);
    PageVariable variable = fit();
    const Coloring& coloring = *variable.style.coloring;
    PageCells& cells = page.cells.emplace(PageCells{size, size});
    if (!mapper.isUpright()) {
        cells.pixels = pixelsToPlace(size, mapper.map().picture);
        cells.cellsUnder = mapper.cellsUnder(cells.pixels, size);
    }
    const BandList list = bandListOf(*bands[0].cells->GetDataset());
    const auto metadataOf = [&list](const Band& band) {
        return list.metadataOf(band.cells->GetBand());
    };
    const auto valuesOf = [&](Band band) {
        band.format = withFillsOf(coloring.scale(), band.format);
        return valuesOfCells(band, size);
    };
    if (bandsNamedBy(coloring.recipe())) {
        cells.steps = {""};
        cells.colors = paintedCells(bands, coloring, size).colors;
        for (const Band& band : bands) {
            page.variables.push_back({nameOfBand("", band), variable.style, {}, valuesOf(band)});
        }
        return mapper.map();
    }
    for (const Band& band : bands) {
        cells.steps.push_back(nameOfBand(stepOf(metadataOf(band)), band));
        std::ranges::copy(valuesOf(band), std::back_inserter(variable.values));
        if (!combinationOf(coloring.recipe()).isPaletted) {
            std::ranges::copy(paintedCells({band}, coloring, size).colors,
                              std::back_inserter(cells.colors));
        }
    }
    variable.title = coloring.recipe().title.value_or(
        titleOf(metadataOf(bands[0]), !variable.style.options.values.times, bands.size() == 1));
    page.variables.push_back(std::move(variable));
    return mapper.map();
}

}  // namespace midtone
