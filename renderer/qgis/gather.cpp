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
#include "renderer/qgis/block_format.h"
#include "renderer/qgis/feature_value.h"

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

}  // namespace

Distribution gather(const QgsRasterLayer& layer, int band, const Selection& selection) {
    requireValid(layer);
    const std::unique_ptr<QgsRasterDataProvider> provider(layer.dataProvider()->clone());
    const CellFormat format = bandFormat(*provider, band, selection);
    const auto maskBand = maskBandOf(*provider, band);
    provider->enableProviderResampling(false);

    const bool hasCells = provider->xSize() > 0 && provider->ySize() > 0;
    QgsRasterIterator blocks(provider.get());
    blocks.startRasterRead(
        band, static_cast<qgssize>(hasCells ? provider->xSize() : kGridWithoutCells),
        static_cast<qgssize>(hasCells ? provider->ySize() : kGridWithoutCells), provider->extent());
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
        tally->add(block->bits(), cellCount(*block), mask.empty() ? nullptr : mask.data());
    }
    return tally ? tally->distribution() : Distribution();
}

Distribution gather(const QgsVectorLayer& layer, const QString& fieldOrExpression) {
    requireValid(layer);
    QgsExpressionContext context(QgsExpressionContextUtils::globalProjectLayerScopes(&layer));
    QgsExpression expression = preparedExpression(layer, fieldOrExpression, context);
    QgsFeatureRequest request;
    request.setSubsetOfAttributes(expression.referencedColumns(), layer.fields());
    if (!expression.needsGeometry()) {
        request.setFlags(request.flags() | QgsFeatureRequest::NoGeometry);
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
        tally.add(&value, 1);
    }
    Distribution distribution = tally.distribution();
    if (distribution.isEmpty() && !firstProblem.isEmpty()) {
        throw BadData(fmt::format("The values of {} are not numbers ({}). Choose a numeric field.",
                                  fieldOrExpression.toStdString(), firstProblem.toStdString()));
    }
    return distribution;
}

}  // namespace midtone
