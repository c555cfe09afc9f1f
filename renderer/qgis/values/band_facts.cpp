#include "renderer/qgis/values/band_facts.h"

#include <qgsrasterdataprovider.h>

#include <QCache>
#include <QHash>
#include <algorithm>
#include <cmath>
#include <mutex>

#include "renderer/gdal/band.h"
#include "renderer/gdal/band_meaning.h"
#include "renderer/gdal/compat.h"
#include "renderer/gdal/gdal_errors.h"
#include "renderer/qgis/compat.h"
#include "renderer/qgis/values/gdal_source.h"

namespace midtone {
namespace {

using Facts = std::shared_ptr<const BandFacts>;
using FactsByBand = QHash<int, Facts>;

BandFacts factsOfBand(const Band& band) {
    const GDALDataType stored = band.cells->GetRasterDataType();
    const CellFormat& format = band.format;
    BandFacts facts{.cover = band.cover};
    facts.isMisread =
        compat::kMisreadsFloat16 && stored == compat::kGdalFloat16 && format.packing.isIdentity();
    if (band.hasRoundedNoData && format.noData) {
        facts.roundedNoData = storedNumber(format.type, *format.noData);
    }
    facts.stored = format;
    // QGIS 3.22 reads signed bytes as unsigned, and drops negative no-data.
    if (const CellType type = cellTypeOf(band.readAs); type != format.type) {
        facts.stored->inGdal = {type, format.inGdal ? format.inGdal->packing : format.packing};
    } else if (format.inGdal && format.inGdal->packing == format.packing) {
        facts.stored->inGdal.reset();
    }
    facts.hasFalseNoData = band.hasFalseNoData;
    facts.losesCells = band.losesCells;
    return facts;
}

/// Lists, row by row, the cells of QGIS's upright copy whose centers lie in the rotated raster.
std::vector<CellWindow> coverOfRotated(GDALDataset& dataset, const std::array<double, 6>& toCells,
                                       const QgsRasterDataProvider& provider) {
    const QgsRectangle box = provider.extent();
    const double step = box.width() / provider.xSize();
    std::vector<CellWindow> cover;
    for (int row = 0; row < provider.ySize(); ++row) {
        const double x = box.xMinimum() + step / 2;
        const double y = box.yMaximum() - (row + 0.5) * box.height() / provider.ySize();
        Interval columns{0, provider.xSize() - 1.0};
        for (const auto& [i, size] :
             {std::pair(0U, dataset.GetRasterXSize()), {3U, dataset.GetRasterYSize()}}) {
            // A center on the very edge may have been given no cell.
            constexpr double kHair = 1e-6;
            const double start = toCells[i] + toCells[i + 1] * x + toCells[i + 2] * y;
            const double slope = toCells[i + 1] * step;
            const auto [low, high] =
                std::minmax({(kHair - start) / slope, (size - kHair - start) / slope});
            columns = {std::max(columns.low, std::ceil(low)),
                       std::min(columns.high, std::floor(high))};
        }
        if (columns.low <= columns.high) {
            cover.push_back({static_cast<int>(columns.low), row,
                             static_cast<int>(columns.high - columns.low) + 1, 1});
        }
    }
    return cover;
}

// All at once, since opening a file of many bands takes long, and a fit may ask for each.
FactsByBand factsInFile(const GdalSource& source, const QgsRasterDataProvider& provider) {
    const FailureTrap quiet;
    // Asking a GRIB band anything decodes it, and QGIS misses nothing here but its no-data.
    GDALDriverH driver = GDALIdentifyDriver(source.name.c_str(), nullptr);
    const auto dataset =
        driver == nullptr || std::string_view(GDALGetDriverShortName(driver)) != "GRIB"
            ? source.open()
            : nullptr;
    if (!dataset) {
        return {};
    }
    std::array<double, 6> toMap{};
    const bool hasTransform = dataset->GetGeoTransform(toMap.data()) == CE_None;
    const bool isRotated = hasTransform && (toMap[2] != 0 || toMap[4] != 0);
    // QGIS makes oblong cells square as it turns a raster north up.
    const bool isResized = dataset->GetRasterXSize() != provider.xSize() ||
                           dataset->GetRasterYSize() != provider.ySize();
    std::array<double, 6> toCells{};
    const bool hasOtherCells = hasTransform && (isRotated || isResized) &&
                               GDALInvGeoTransform(toMap.data(), toCells.data()) != FALSE;
    const GDALRasterBand* const alpha = alphaOf(*dataset);
    FactsByBand all;
    for (const Band& band : readableBands(*dataset)) {
        BandFacts facts = factsOfBand(band);
        facts.isFalseAlpha = band.cells->GetColorInterpretation() == GCI_AlphaBand &&
                             band.cells->GetBand() == dataset->GetRasterCount() &&
                             band.cells != alpha;
        facts.isWarped = hasOtherCells ||
                         (!hasTransform &&
                          (dataset->GetGCPCount() > 0 || dataset->GetMetadata("RPC") != nullptr));
        if (hasOtherCells) {
            facts.toCells = toCells;
            facts.cover = isRotated ? coverOfRotated(*dataset, toCells, provider) : facts.cover;
        }
        if (!facts.isWarped) {
            facts.overviews = overviewSizesOf(*band.cells);
        }
        all[band.cells->GetBand()] = std::make_shared<BandFacts>(facts);
    }
    return all;
}

}  // namespace

Facts factsOf(const QgsRasterDataProvider& provider, int band) {
    if (provider.name() != "gdal") {
        return std::make_shared<BandFacts>();
    }
    const GdalSource source(provider.dataSourceUri());
    const QString key = source.stamp() + ' ' + provider.dataSourceUri();
    constexpr int kMostFiles = 10'000;
    static std::mutex mutex;
    static QCache<QString, FactsByBand> known(kMostFiles);
    const std::lock_guard lock(mutex);
    if (!known.contains(key)) {
        known.insert(key, new FactsByBand(factsInFile(source, provider)));
    }
    return known[key]->value(band, std::make_shared<BandFacts>());
}

}  // namespace midtone
