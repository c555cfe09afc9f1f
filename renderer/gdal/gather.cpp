#include "renderer/gdal/gather.h"

#include <algorithm>
#include <cmath>
#include <vector>

#include "engine/cells/tally.h"
#include "renderer/gdal/band.h"
#include "renderer/gdal/dataset.h"
#include "renderer/gdal/feature_values.h"
#include "renderer/gdal/gdal_errors.h"
#include "renderer/gdal/true_area.h"

namespace midtone {
namespace {

constexpr int kCellsAtATime = 1 << 20;

Distribution gatherCells(const Band& band, const Recipe& recipe, const std::string& failure,
                         const Progress& progress) {
    const auto areas = weighsCellsByArea(recipe)
                           ? std::optional(CellAreas(gridOf(*band.cells->GetDataset())))
                           : std::nullopt;
    const int width = band.cells->GetXSize();
    const int height = band.cells->GetYSize();
    int blockWidth = 1;
    int blockHeight = 1;
    band.cells->GetBlockSize(&blockWidth, &blockHeight);
    // Whole blocks where they are small enough, so that none is decoded twice.
    const int columns = std::min({width, blockWidth, kCellsAtATime});
    const int rowsThatFit = kCellsAtATime / columns;
    const int rows = columns < width || rowsThatFit < blockHeight
                         ? std::min(blockHeight, rowsThatFit)
                         : rowsThatFit - rowsThatFit % blockHeight;

    const auto capacity = static_cast<std::size_t>(columns) * static_cast<std::size_t>(rows);
    std::vector<std::byte> cells(capacity * cellSize(band.format.type));
    std::vector<std::uint8_t> mask(band.mask != nullptr ? capacity : 0);
    Tally tally(band.format);
    const FailureTrap trap;
    for (int y = 0; y < height; y += std::min(rows, height - y)) {
        for (int x = 0; x < width; x += std::min(columns, width - x)) {
            progress(1.0 * y / height);
            const int w = std::min(columns, width - x);
            const int h = std::min(rows, height - y);
            const auto read = [&](GDALRasterBand& from, void* to, GDALDataType type) {
                trap.check(
                    from.RasterIO(GF_Read, x, y, w, h, to, w, h, type, 0, 0, nullptr) == CE_None,
                    failure);
            };
            read(*band.cells, cells.data(), band.cells->GetRasterDataType());
            if (band.mask != nullptr) {
                read(*band.mask, mask.data(), GDT_Byte);
            }
            tally.add(cells.data(), static_cast<std::size_t>(w) * static_cast<std::size_t>(h),
                      mask.empty() ? nullptr : mask.data(),
                      areas ? areas->of(x, y, w, h).data() : nullptr);
        }
    }
    return tally.distribution();
}

Distribution gatherFeatures(const FeatureValues& features, const std::string& failure) {
    Tally tally;
    const FailureTrap trap;
    for (const auto& feature : features.layer()) {
        const double value = features.valueOf(*feature);
        const auto weight = features.weightOf(*feature);
        tally.add(&value, 1, nullptr, weight && !std::isnan(value) ? &*weight : nullptr);
    }
    trap.check(true, failure);
    return tally.distribution();
}

}  // namespace

Distribution gather(GDALDataset& dataset, const Options& options, const Progress& progress) {
    const Recipe& recipe = options.recipe;
    const Selection& selection = options.selection;
    const std::string failure = std::string("Cannot read ") + dataset.GetDescription();
    if (selectsFeatures(dataset, selection)) {
        return gatherFeatures(FeatureValues(dataset, selection, weightToRead(recipe)), failure);
    }
    const std::vector<Band> bands = selectBands(dataset, selection);
    Distribution all;
    for (std::size_t i = 0; i < bands.size(); ++i) {
        all = all.mergedWith(
            gatherCells(bands[i], recipe, failure, partOf(progress, i, bands.size())));
    }
    return all;
}

}  // namespace midtone
