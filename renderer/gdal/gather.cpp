#include "renderer/gdal/gather.h"

#include <array>
#include <cmath>
#include <thread>
#include <vector>

#include "engine/base/parallel.h"
#include "engine/cells/tally.h"
#include "engine/coloring/inputs.h"
#include "engine/light/heights.h"
#include "engine/light/slope_survey.h"
#include "engine/survey/collar.h"
#include "engine/survey/survey.h"
#include "engine/tables/coordinate_columns.h"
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
                         const Progress& progress, Origin& origin) {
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
    const auto count = [&](std::size_t chunk, std::size_t thread) {
        reader.read(chunk, thread, [&](const CellWindow& part, std::span<const CellBlock> blocks) {
            const auto weights = weightsOf(part);
            const std::lock_guard lock(turns[thread % kTallies]);
            tallies[thread % kTallies].add(blocks[0].cells, part.cellCount(), blocks[0].mask,
                                           areas ? weights.data() : nullptr);
        });
    };
    inParallel(reader.chunks().size(), reader.threads(), count, nullptr, progress);
    origin.addSignIf(std::ranges::any_of(tallies, &Tally::hasMetExtraNoData), Sign::MetNoData);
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

std::set<Sign> collarSignsOf(const Band& band, const Distribution& values) {
    // Standard input cannot be read twice.
    if (band.hidesCells() || !mayHaveCollar(values, band.format) ||
        std::string_view(band.cells->GetDataset()->GetDescription()).starts_with("/vsistdin")) {
        return {};
    }
    return collarSigns(band.format, [&band](double share) { return rowOf(band, share); });
}

std::optional<Geometry> geometryOf(const OgrTable& table) {
    const OGRwkbGeometryType type = wkbFlatten(table.geometryType());
    std::vector<std::string> names(table.fields.size());
    std::ranges::transform(table.fields, names.begin(), &Table::Field::name);
    if (type == wkbPoint || type == wkbMultiPoint ||
        (type == wkbNone && !fieldsNamedAsCoordinates(names).empty())) {
        return Geometry::Point;
    }
    if (OGR_GT_IsCurve(type) != 0 || OGR_GT_IsSubClassOf(type, wkbMultiCurve) != 0) {
        return Geometry::Line;
    }
    return type == wkbNone || type == wkbUnknown ? std::nullopt : std::optional(Geometry::Polygon);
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
    Tally tally;
    std::vector<double> batch;
    std::vector<double> batchWeights;
    const auto countBatch = [&] {
        tally.add(batch.data(), batch.size(), nullptr,
                  areas || weights ? batchWeights.data() : nullptr);
        batch.clear();
        batchWeights.clear();
    };
    const auto weightOfRow = [&] {
        if (areas) {
            return areas->of(table.feature().GetGeometryRef());
        }
        return weights ? weights->value() : 1;
    };
    values.settle([&] {
        tally = Tally();
        std::vector<int> fields = values.fields();
        if (weights) {
            fields.push_back(weights->index());
        }
        for (areas ? table.rewind() : table.rewindFor(fields); table.next();) {
            if (const double value = values.take(); !std::isnan(value)) {
                batch.push_back(value);
                batchWeights.push_back(weightOfRow());
            }
            if (constexpr std::size_t kFullBatch = 2048; batch.size() == kFullBatch) {
                countBatch();
            }
        }
        countBatch();
    });
    Gathered all{tally.distribution(), values.notes()};
    append(all.notes, weights ? weights->notes() : Notes());
    Origin origin = values.origin(dataset.GetDescription());
    origin.geometry = geometryOf(table);
    all.values.setOrigin(origin);
    return all;
}

}  // namespace

Gathered gather(GDALDataset& dataset, const Options& options, const Progress& progress,
                int threads) {
    if (selectsFeatures(dataset, options.values)) {
        return gatherFeatures(dataset, options);
    }
    const ValueOptions& values = options.values;
    return gather(values.takesAllBands() ? selectBands(dataset, values)
                                         : bandsToColor(dataset, values, options.recipe),
                  options, progress, threads);
}

Gathered gather(const std::vector<Band>& bands, const Options& options, const Progress& progress,
                int threads) {
    return {joinBands(bands.size(), options.recipe, [&](std::size_t i) {
        const Progress own = partOf(progress, i, bands.size());
        Band band = bands[i];
        GDALDataset& dataset = *band.cells->GetDataset();
        Origin origin = Origin::ofBand(options.values, band.format, dataset.GetDescription(),
                                       band.cells->GetBand(), dataset.GetRasterCount());
        Distribution values = gatherCells(band, options.recipe, threads, own, origin);
        describe(*band.cells, origin);
        origin.signs.merge(i == 0 ? collarSignsOf(band, values) : std::set<Sign>());
        values.setOrigin(origin);
        if (options.recipe.isShaded()) {
            band.format = withFillsIn(values, band.format);
            values.addSlopes(slopesOf(band, threads, [&own] { own(1); }));
        }
        return values;
    })};
}

}  // namespace midtone
