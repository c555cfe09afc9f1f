#include "renderer/qgis/gather.h"

#include <fmt/format.h>
#include <qgsexpressioncontextutils.h>
#include <qgsrasterdataprovider.h>
#include <qgsrasteriterator.h>
#include <qgsrasterlayer.h>
#include <qgsvectorlayer.h>

#include <optional>

#include "engine/cells/tally.h"
#include "engine/errors.h"
#include "renderer/gdal/true_area.h"
#include "renderer/qgis/block_format.h"
#include "renderer/qgis/feature_value.h"
#include "renderer/qgis/qt_values.h"

namespace midtone {
namespace {

// A web coverage has no cells of its own, so it is read on a grid of this size.
constexpr int kGridWithoutCells = 1024;

void requireValid(const QgsMapLayer& layer) {
    if (!layer.isValid()) {
        throw BadData(fmt::format("The layer \"{}\" cannot be read. Repair its data source.",
                                  layer.name().toStdString()));
    }
}

// QGIS shows a dataset's mask as one more band, marked as alpha.
std::optional<int> maskBandOf(const QgsRasterDataProvider& provider, int band) {
    for (int other = 1; other <= provider.bandCount(); ++other) {
        if (other != band && provider.colorInterpretation(other) == QgsRaster::AlphaBand) {
            return other;
        }
    }
    return std::nullopt;
}

void requireRead(const QgsRasterBlock* block, const QgsRasterLayer& layer) {
    if (block == nullptr || !block->isValid() || block->isEmpty()) {
        throw BadData(fmt::format("Part of \"{}\" cannot be read. Check its data source.",
                                  layer.name().toStdString()));
    }
}

QgsExpression preparedExpression(const QgsVectorLayer& layer, const QString& text,
                                 const QgsExpressionContext& context) {
    if (text.trimmed().isEmpty()) {
        throw BadOption("No value is chosen. Choose a numeric field, or write an expression.");
    }
    const int field = layer.fields().lookupField(text);
    QgsExpression expression(
        field >= 0 ? QgsExpression::quotedColumnRef(layer.fields().at(field).name()) : text);
    if (expression.hasParserError() || !expression.prepare(&context)) {
        const QString reason = expression.hasParserError() ? expression.parserErrorString()
                                                           : expression.evalErrorString();
        throw BadOption(
            fmt::format("{} is neither a field nor a valid expression: {}. The fields are {}.",
                        text.toStdString(), reason.simplified().toStdString(),
                        layer.fields().names().join(", ").toStdString()));
    }
    return expression;
}

OGRSpatialReference gdalCrs(const QgsCoordinateReferenceSystem& crs) {
    OGRSpatialReference converted;
    if (crs.isValid()) {
        converted.importFromWkt(
            crs.toWkt(QgsCoordinateReferenceSystem::WKT_PREFERRED_GDAL).toUtf8().constData());
    }
    converted.SetAxisMappingStrategy(OAMS_TRADITIONAL_GIS_ORDER);
    return converted;
}

CellAreas cellAreas(const QgsRasterLayer& layer, int width, int height) {
    const QgsRectangle box = layer.dataProvider()->extent();
    const OGRSpatialReference crs = gdalCrs(layer.crs());
    return CellAreas(
        {width,
         height,
         {box.xMinimum(), box.width() / width, 0, box.yMaximum(), 0, -box.height() / height},
         &crs});
}

/// A feature's weight: an expression's value, or its true area.
class FeatureWeights {
  public:
    FeatureWeights(const QgsVectorLayer& layer, const std::string& weight,
                   const QgsExpressionContext& context) {
        if (weight == kAreaWeight) {
            const OGRSpatialReference crs = gdalCrs(layer.crs());
            mAreas.emplace(&crs);
        } else {
            mExpression = preparedExpression(layer, qtText(weight), context);
        }
    }

    [[nodiscard]] double of(const QgsExpressionContext& context) {
        if (!mAreas) {
            return numberIn(mExpression.evaluate(&context));
        }
        const QByteArray bytes = context.feature().geometry().asWkb();
        OGRGeometry* geometry = nullptr;
        OGRGeometryFactory::createFromWkb(bytes.constData(), nullptr, &geometry,
                                          static_cast<std::size_t>(bytes.size()));
        return mAreas->of(std::unique_ptr<OGRGeometry>(geometry).get());
    }

  private:
    QgsExpression mExpression;
    std::optional<PolygonAreas> mAreas;
};

}  // namespace

Distribution gather(const QgsRasterLayer& layer, int band, const Options& options) {
    requireValid(layer);
    const std::unique_ptr<QgsRasterDataProvider> provider(layer.dataProvider()->clone());
    const CellFormat format = bandFormat(*provider, band, options.selection);
    const auto maskBand = maskBandOf(*provider, band);
    provider->enableProviderResampling(false);

    const bool hasCells = provider->xSize() > 0 && provider->ySize() > 0;
    const int width = hasCells ? provider->xSize() : kGridWithoutCells;
    const int height = hasCells ? provider->ySize() : kGridWithoutCells;
    const auto areas = weighsCellsByArea(options.recipe)
                           ? std::optional(cellAreas(layer, width, height))
                           : std::nullopt;
    QgsRasterIterator blocks(provider.get());
    blocks.startRasterRead(band, static_cast<qgssize>(width), static_cast<qgssize>(height),
                           provider->extent());
    std::optional<Tally> tally;
    std::unique_ptr<QgsRasterBlock> block;
    QgsRectangle extent;
    int columns = 0;
    int rows = 0;
    int left = 0;
    int top = 0;
    while (blocks.readNextRasterPart(band, columns, rows, block, left, top, &extent)) {
        requireRead(block.get(), layer);
        auto mask = blockMask(*block);
        if (maskBand) {
            const std::unique_ptr<QgsRasterBlock> alpha(
                provider->block(*maskBand, extent, columns, rows));
            requireRead(alpha.get(), layer);
            mask.resize(cellCount(*block), 1);
            for (std::size_t i = 0; i < mask.size(); ++i) {
                mask[i] = alpha->value(i) == 0 ? 0 : mask[i];
            }
        }
        if (!tally) {
            tally.emplace(blockFormat(*block, format));
        }
        tally->add(block->bits(), cellCount(*block), mask.empty() ? nullptr : mask.data(),
                   areas ? areas->of(left, top, columns, rows).data() : nullptr);
    }
    return tally ? tally->distribution() : Distribution();
}

Distribution gather(const QgsVectorLayer& layer, const QString& fieldOrExpression,
                    const Recipe& recipe) {
    requireValid(layer);
    QgsExpressionContext context(QgsExpressionContextUtils::globalProjectLayerScopes(&layer));
    QgsExpression expression = preparedExpression(layer, fieldOrExpression, context);
    QgsFeatureRequest request;
    std::optional<FeatureWeights> weights;
    if (const auto weight = weightToRead(recipe)) {
        weights.emplace(layer, *weight, context);
    } else {
        request.setSubsetOfAttributes(expression.referencedColumns(), layer.fields());
        if (!expression.needsGeometry()) {
            request.setFlags(request.flags() | QgsFeatureRequest::NoGeometry);
        }
    }
    Tally tally;
    QString firstProblem;
    QgsFeatureIterator features = layer.getFeatures(request);
    for (QgsFeature feature; features.nextFeature(feature);) {
        context.setFeature(feature);
        const QVariant result = expression.evaluate(&context);
        const double value = numberIn(result);
        if (std::isnan(value) && firstProblem.isEmpty()) {
            firstProblem = result.isNull() ? expression.evalErrorString()
                                           : "one is \"" + result.toString() + "\"";
        }
        const double weight = weights && !std::isnan(value) ? weights->of(context) : 1;
        tally.add(&value, 1, nullptr, weights ? &weight : nullptr);
    }
    Distribution distribution = tally.distribution();
    if (distribution.isEmpty() && !firstProblem.isEmpty()) {
        throw BadData(fmt::format("The values of {} are not numbers ({}). Choose a numeric field.",
                                  fieldOrExpression.toStdString(), firstProblem.toStdString()));
    }
    return distribution;
}

}  // namespace midtone
