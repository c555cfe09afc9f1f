#include "renderer/gdal/gather.h"

#include <cmath>
#include <vector>

#include "engine/cells/tally.h"
#include "engine/gather/raster.h"
#include "engine/tables/coordinate_columns.h"
#include "renderer/gdal/band.h"
#include "renderer/gdal/band_source.h"
#include "renderer/gdal/dataset.h"
#include "renderer/gdal/ogr_table.h"
#include "renderer/gdal/true_area.h"

namespace midtone {
namespace {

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
    const auto sourceOf = [&](std::size_t i) { return bandSource(bands[i], options, threads); };
    return {gatherBands(bands.size(), sourceOf, options.recipe, progress)};
}

}  // namespace midtone
