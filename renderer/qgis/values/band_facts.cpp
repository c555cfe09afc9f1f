#include "renderer/qgis/values/band_facts.h"

#include <qgsrasterdataprovider.h>

#include <QCache>
#include <QFileInfo>
#include <QHash>
#include <mutex>

#include "renderer/gdal/band.h"
#include "renderer/gdal/compat.h"
#include "renderer/gdal/gdal_errors.h"
#include "renderer/qgis/compat.h"

namespace midtone {
namespace {

using Facts = std::shared_ptr<const BandFacts>;
using FactsByBand = QHash<int, Facts>;

BandFacts factsOfBand(const Band& band) {
    const GDALDataType stored = band.cells->GetRasterDataType();
    const CellFormat& format = band.format;
    BandFacts facts{format.type == CellType::Int8 && stored == GDT_Byte, format.noData, band.cover};
    facts.isMisread =
        compat::kMisreadsFloat16 && stored == compat::kGdalFloat16 && format.packing.isIdentity();
    if (band.hasRoundedNoData && format.noData) {
        facts.roundedNoData = storedNumber(format.type, *format.noData);
    }
    return facts;
}

// All at once, since opening a file of many bands takes long, and a fit may ask for each.
FactsByBand factsInFile(const QString& source) {
    const FailureTrap quiet;
    const GDALDatasetUniquePtr dataset(
        GDALDataset::Open(source.toUtf8().constData(), GDAL_OF_RASTER));
    FactsByBand facts;
    for (const Band& band : dataset ? readableBands(*dataset) : std::vector<Band>()) {
        facts[band.cells->GetBand()] = std::make_shared<BandFacts>(factsOfBand(band));
    }
    return facts;
}

}  // namespace

Facts factsOf(const QgsRasterDataProvider& provider, int band) {
    const QString source = provider.dataSourceUri();
    const bool mayBeBytes = provider.dataType(band) == Qgis::DataType::Byte ||
                            provider.bandScale(band) != 1 || provider.bandOffset(band) != 0;
    const bool mayBeFloat16 = compat::kGdalFloat16 &&
                              provider.dataType(band) == Qgis::DataType::Float32 &&
                              (compat::kMisreadsFloat16 || provider.sourceHasNoDataValue(band));
    if (provider.name() != "gdal" ||
        (!mayBeBytes && !mayBeFloat16 && !source.endsWith(".vrt", Qt::CaseInsensitive))) {
        return std::make_shared<BandFacts>();
    }
    const QFileInfo file(source);
    const QString key = QString::number(file.size()) + ' ' +
                        QString::number(file.lastModified().toMSecsSinceEpoch()) + ' ' +
                        file.absoluteFilePath();
    static std::mutex mutex;
    static QCache<QString, FactsByBand> known;
    const std::lock_guard lock(mutex);
    if (!known.contains(key)) {
        known.insert(key, new FactsByBand(factsInFile(source)));
    }
    return known[key]->value(band, std::make_shared<BandFacts>());
}

}  // namespace midtone
