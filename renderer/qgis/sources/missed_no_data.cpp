#include "renderer/qgis/sources/missed_no_data.h"

#include <fmt/ranges.h>
#include <gdal_priv.h>
#include <qgsproject.h>
#include <qgsrasterdataprovider.h>
#include <qgsrasterlayer.h>

#include <algorithm>
#include <array>

#include "renderer/gdal/band.h"
#include "renderer/qgis/compat.h"
#include "renderer/qgis/draw/layer_style.h"
#include "renderer/qgis/qt_values.h"
#include "renderer/qgis/values/gdal_source.h"
#include "renderer/qgis/values/raster_cells.h"

namespace midtone {

namespace {

QVariantList missedNoData(const QgsRasterLayer& layer, const std::vector<int>& bands) {
    constexpr std::array<const char*, 2> kOnlyGrib{"GRIB", nullptr};
    const GDALDatasetUniquePtr dataset(GDALDataset::Open(GdalSource(layer.source()).name.c_str(),
                                                         GDAL_OF_RASTER, kOnlyGrib.data()));
    QVariantList values;
    for (const int band : dataset ? bands : std::vector<int>()) {
        const CellFormat format = selectBand(*dataset, {.band = BandChoice{band}}).format;
        if (format.noData && !layer.dataProvider()->sourceHasNoDataValue(band)) {
            values << storedNumber(format.type, *format.noData);
        }
    }
    return values;
}

}  // namespace

ValueOptions withGribNoData(QgsRasterLayer& layer, int band, const Options& all) {
    ValueOptions options = all.values;
    const std::vector<int> shown = inputBands(all.recipe, band);
    if (!layer.isValid() || layer.providerType() != "gdal" ||
        std::ranges::any_of(shown, [&](int own) { return own < 1 || own > layer.bandCount(); })) {
        return options;
    }
    // The panel asks at every edit, and the answer takes opening the file.
    constexpr const char* kAnswers = "midtoneGribNoData";
    QVariantMap answers = layer.property(kAnswers).toMap();
    const QString question =
        qtText(fmt::format("{} ", options.takesAllBands() ? std::vector<int>() : shown)) +
        layer.source();
    if (!answers.contains(question)) {
        answers[question] = missedNoData(layer, bandsToFit(layer, band, all));
        layer.setProperty(kAnswers, answers);
    }
    for (const QVariant& value : answers[question].toList()) {
        if (!options.nodata) {
            options.nodata.emplace();
        }
        auto& list = *options.nodata;
        if (std::ranges::find(list, value.toDouble()) == list.end()) {
            list.push_back(value.toDouble());
        }
    }
    return options;
}

void restoreSignedNoData(const QgsProject& project) {
    if (project.lastSaveVersion() >= QgsProjectVersion(3, 30, 0)) {
        return;
    }
    for (QgsRasterLayer* const layer : project.layers<QgsRasterLayer*>()) {
        const bool isOurs = styledRendererOf(*layer) != nullptr;
        for (int band = 1; isOurs && layer->isValid() && band <= layer->bandCount(); ++band) {
            QgsRasterDataProvider& provider = *layer->dataProvider();
            if (provider.sourceDataType(band) == compat::kInt8 &&
                provider.sourceNoDataValue(band) < 0) {
                provider.setUseSourceNoDataValue(band, true);
            }
        }
    }
}

}  // namespace midtone
