#include "renderer/gdal/gather.h"

#include <array>
#include <cmath>
#include <thread>
#include <vector>

#include "engine/base/parallel.h"
#include "engine/cells/tally.h"
#include "engine/light/heights.h"
#include "engine/light/slope_survey.h"
#include "renderer/gdal/band.h"
#include "renderer/gdal/band_meaning.h"
#include "renderer/gdal/dataset.h"
#include "renderer/gdal/ogr_table.h"
#include "renderer/gdal/true_area.h"
#include "renderer/gdal/true_shape.h"

namespace midtone {
namespace {

// A tally can take 150 MB, and two keep up with many threads that read.
constexpr std::size_t kTallies = 2;

Distribution gatherCells(const Band& band, const Recipe& recipe, int threads,
                         const Progress& progress, RasterSurvey& survey) {
    CellGrid grid = gridOf(*band.cells->GetDataset());
    grid.crs = band.assignedCrs != nullptr ? band.assignedCrs : grid.crs;
    const auto areas = weighsCellsByArea(recipe) ? std::optional(CellAreas(grid)) : std::nullopt;
    std::mutex areaTurn;
    const auto weightsOf = [&](const CellWindow& part) {
        const std::lock_guard lock(areaTurn);
        return areas ? areas->of(part.x, part.y, part.width, part.height) : std::vector<double>();
    };
    BandReader reader({band}, threads);
    std::array<Tally, kTallies> tallies{Tally(band.format), Tally(band.format)};
    std::array<std::mutex, kTallies> turns;
    const auto count = [&](std::size_t swath, std::size_t thread) {
        reader.read(swath, thread, [&](const CellWindow& part, std::span<const CellBlock> blocks) {
            const auto weights = weightsOf(part);
            const std::lock_guard lock(turns[thread % kTallies]);
            tallies[thread % kTallies].add(blocks[0].cells, part.cellCount(), blocks[0].mask,
                                           areas ? weights.data() : nullptr);
        });
    };
    inParallel(reader.swaths().size(), reader.threads(), count, nullptr, progress);
    survey.hasMetNoData |= std::ranges::any_of(tallies, &Tally::hasMetExtraNoData);
    return Tally::distributionOf(tallies, reader.threads());
}

/// QGIS turns a south-up raster over, so here it is measured that way too, at the same cells.
Slopes slopesOf(const Band& band, int threads, const std::function<void()>& keepAlive) {
    GDALDataset& dataset = *band.cells->GetDataset();
    CellGrid grid = gridOf(dataset);
    auto& t = grid.transform;
    const bool isTurned = t != CellGrid().transform && t[5] > 0 && t[2] == 0;
    if (isTurned) {
        t[3] += grid.height * t[5];
        t[5] = -t[5];
    }
    const HeightReader reader(band.format);
    CellBuffer buffer;
    const auto heightsOf = [&, caller = std::this_thread::get_id()](CellWindow patch) {
        if (std::this_thread::get_id() == caller) {
            keepAlive();
        }
        patch.y = isTurned ? grid.height - patch.y - patch.height : patch.y;
        const CellBlock block = buffer.read(band, patch);
        std::vector<double> heights(patch.cellCount());
        for (int row = 0; row < patch.height; ++row) {
            reader.read(block,
                        patch.placeOf(patch.x, patch.y + (isTurned ? patch.height - 1 - row : row)),
                        static_cast<std::size_t>(patch.width),
                        &heights[patch.placeOf(patch.x, patch.y + row)]);
        }
        return heights;
    };
    return measureSlopes({0, 0, grid.width, grid.height},
                         isTurned ? groundOf(grid) : groundOf(dataset), heightsOf,
                         std::min(kTallies, BandReader({band}, threads).threads()));
}

std::vector<double> rowOf(const Band& band, double share) {
    const int width = band.cells->GetXSize();
    const auto count = static_cast<std::size_t>(width);
    std::vector<std::byte> cells(count * cellSize(band.format.type));
    const CPLErr result =
        band.cells->RasterIO(GF_Read, 0, static_cast<int>(share * band.cells->GetYSize()), width, 1,
                             cells.data(), width, 1, band.readAs, 0, 0, nullptr);
    return CellDecoder(band.format).valuesOf(cells.data(), result == CE_None ? count : 0, nullptr);
}

Gathered gatherFeatures(GDALDataset& dataset, const Options& options) {
    OgrTable table(dataset, options.values);
    TableValues values(table, options.values);
    std::optional<PolygonAreas> areas;
    std::optional<NumberField> weights;
    if (const auto weight = weightToRead(options.recipe); weight == kAreaWeight) {
        areas.emplace(table.layer().GetSpatialRef());
    } else if (weight) {
        weights.emplace(table, findField(table, "weight", weight), options.values);
    }
    std::vector<int> fields = values.fields();
    if (weights) {
        fields.push_back(weights->index());
    }
    areas ? table.rewind() : table.rewindFor(fields);
    Tally tally;
    std::vector<double> batch;
    std::vector<double> batchWeights;
    const auto countBatch = [&] {
        tally.add(batch.data(), batch.size(), nullptr,
                  areas || weights ? batchWeights.data() : nullptr);
        batch.clear();
        batchWeights.clear();
    };
    while (table.next()) {
        const double value = values.take();
        const double weight = areas     ? areas->of(table.feature().GetGeometryRef())
                              : weights ? weights->value()
                                        : 1;
        if (!std::isnan(value)) {
            batch.push_back(value);
            batchWeights.push_back(weight);
        }
        if (constexpr std::size_t kFullBatch = 2048; batch.size() == kFullBatch) {
            countBatch();
        }
    }
    countBatch();
    Notes notes = values.notes();
    append(notes, weights ? weights->notes() : Notes());
    return {ofFeatures(tally.distribution()), notes};
}

}  // namespace

Gathered gather(GDALDataset& dataset, const Options& options, const Progress& progress,
                int threads) {
    if (selectsFeatures(dataset, options.values)) {
        return gatherFeatures(dataset, options);
    }
    return gather(options.recipe.composite ? bandsToColor(dataset, options.values, options.recipe)
                                           : selectBands(dataset, options.values),
                  options, progress, threads);
}

Gathered gather(const std::vector<Band>& bands, const Options& options, const Progress& progress,
                int threads) {
    RasterSurvey survey{.format = bands.front().format,
                        .isBandChosen = options.values.band || options.recipe.composite,
                        .isComposite = options.recipe.composite.has_value()};
    Gathered all{joinBands(bands.size(), options.recipe, [&](std::size_t i) {
        const Progress own = partOf(progress, i, bands.size());
        Distribution values = gatherCells(bands[i], options.recipe, threads, own, survey);
        if (options.recipe.isShaded()) {
            values.addSlopes(slopesOf(bands[i], threads, [&own] { own(1); }));
        }
        survey.bands.push_back(meaningOf(*bands[i].cells, bands.size() > 1));
        return values;
    })};
    // Standard input cannot be read twice.
    if (!bands.front().hidesCells() &&
        !std::string_view(bands.front().cells->GetDataset()->GetDescription())
             .starts_with("/vsistdin")) {
        survey.rowAt = [&bands](double share) { return rowOf(bands.front(), share); };
    }
    all.notes = rasterNotes(all.distribution, survey);
    return all;
}

}  // namespace midtone
