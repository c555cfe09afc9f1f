#include "renderer/qgis/live/style_backups.h"

#include <qgscontrastenhancement.h>
#include <qgsmultibandcolorrenderer.h>
#include <qgsrasterlayer.h>
#include <qgsrastershader.h>
#include <qgsrastertransparency.h>
#include <qgssinglesymbolrenderer.h>
#include <qgssymbol.h>
#include <qgsvectorlayer.h>

#include "engine/style/style_backup.h"
#include "renderer/qgis/draw/nesting.h"
#include "renderer/qgis/draw/raster_renderer.h"
#include "renderer/qgis/draw/stock_shader.h"
#include "renderer/qgis/draw/symbols.h"
#include "renderer/qgis/draw/vector_renderer.h"
#include "renderer/qgis/live/layer_kinds.h"
#include "renderer/qgis/qt_values.h"

namespace midtone {
namespace {

StockCopy stockCopyOf(const QgsSingleBandPseudoColorRenderer& renderer) {
    const auto* const ours = dynamic_cast<const RasterRenderer*>(&renderer);
    const auto saved = ours != nullptr ? ours->stockCopy() : nullptr;
    const auto* const function = rampIn(saved ? saved.get() : renderer.shader());
    return midtone::stockCopyOf(function, std::to_string(compat::bandOf(renderer)));
}

StockCopy stockCopyOf(const QgsMultiBandColorRenderer& renderer) {
    StockCopy stock{
        fmt::format("{},{},{}", renderer.redBand(), renderer.greenBand(), renderer.blueBand())};
    for (const QgsContrastEnhancement* const stretch :
         {renderer.redContrastEnhancement(), renderer.greenContrastEnhancement(),
          renderer.blueContrastEnhancement()}) {
        if (stretch != nullptr) {
            stock.limits.insert(stock.limits.end(),
                                {stretch->minimumValue(), stretch->maximumValue()});
            stock.labels.push_back(std::to_string(stretch->contrastEnhancementAlgorithm()));
        }
    }
    return stock;
}

StockCopy stockCopyOf(const QgsGraduatedSymbolRenderer& renderer) {
    const auto* const ours = dynamic_cast<const VectorRenderer*>(&renderer);
    StockCopy stock{
        (ours != nullptr ? ours->stockValue() : renderer.classAttribute()).toStdString()};
    for (const QgsRendererRange& range : renderer.ranges()) {
        stock.limits.insert(stock.limits.end(), {range.lowerValue(), range.upperValue()});
        stock.colors.push_back(
            engineColor(range.symbol() != nullptr ? range.symbol()->color() : QColor()));
        stock.labels.push_back(range.label().toStdString());
    }
    return stock;
}

/// Nothing for a renderer that none of ours is saved as.
std::optional<StockCopy> stockCopyOf(const QgsMapLayer& layer) {
    if (const auto* const raster = qobject_cast<const QgsRasterLayer*>(&layer)) {
        if (const auto* const multiband =
                dynamic_cast<const QgsMultiBandColorRenderer*>(raster->renderer())) {
            return stockCopyOf(*multiband);
        }
        const auto* const pseudocolor =
            dynamic_cast<const QgsSingleBandPseudoColorRenderer*>(raster->renderer());
        return pseudocolor != nullptr ? std::optional(stockCopyOf(*pseudocolor)) : std::nullopt;
    }
    const auto* const vector = qobject_cast<const QgsVectorLayer*>(&layer);
    const QgsFeatureRenderer* const renderer =
        vector != nullptr ? innermostOf(vector->renderer()) : nullptr;
    if (const auto* const graduated = dynamic_cast<const QgsGraduatedSymbolRenderer*>(renderer)) {
        return stockCopyOf(*graduated);
    }
    const auto* const single = dynamic_cast<const QgsSingleSymbolRenderer*>(renderer);
    if (single == nullptr || single->symbol() == nullptr) {
        return std::nullopt;
    }
    return StockCopy{.value = "", .colors = {engineColor(single->symbol()->color())}};
}

/// Takes out what only the stock copy needed to hide or color missing cells.
void dropStockNoData(QgsRasterLayer& layer, const StyleBackup& backup) {
    if (backup.style.scale() && backup.style.scale()->table().missing) {
        layer.renderer()->setNodataColor({});
    }
    auto* const renderer = dynamic_cast<RasterRenderer*>(layer.renderer());
    if (renderer == nullptr || renderer->rasterTransparency() == nullptr) {
        return;
    }
    const CellFormat format = renderer->formatBy(storedFormat);
    auto rules = std::make_unique<QgsRasterTransparency>(*renderer->rasterTransparency());
    auto entries = rules->transparentSingleValuePixelList();
    for (const KeyRange near : noDataKeys(format)) {
        const auto isNear = [&](const auto& entry) {
            return keyOfNumber(format.type, entry.min) == near.first &&
                   keyOfNumber(format.type, entry.max) == near.last;
        };
        entries.erase(std::remove_if(entries.begin(), entries.end(), isNear), entries.end());
    }
    rules->setTransparentSingleValuePixelList(entries);
    renderer->setRasterTransparency(rules.release());
}

/// Keeps the symbols and check boxes, which the user may have changed one by one.
void takeOverRanges(QgsGraduatedSymbolRenderer& ours, const QgsRangeList& stock) {
    for (int i = 0; i < stock.size() && stock.size() == ours.ranges().size(); ++i) {
        if (stock[i].symbol() != nullptr) {
            ours.updateRangeSymbol(i, stock[i].symbol()->clone());
        }
        ours.updateRangeRenderState(i, stock[i].renderState());
    }
}

}  // namespace

QString backUpStyle(QgsMapLayer& layer, const QString& lastBackup) {
    const auto own = styleOf(layer);
    const auto stock = own ? stockCopyOf(layer) : std::nullopt;
    if (!stock) {
        if (!lastBackup.isEmpty() && layer.customProperty(kStyleBackupProperty) == lastBackup) {
            layer.removeCustomProperty(kStyleBackupProperty);
        }
        return {};
    }
    QString text = qtText(styleBackupText(own->value.text().toStdString(), own->style, *stock));
    layer.setCustomProperty(kStyleBackupProperty, text);
    return text;
}

void restoreStyleBackup(QgsMapLayer& layer) {
    const QString text = layer.customProperty(kStyleBackupProperty).toString();
    if (text.isEmpty() || !layer.isValid() || styledRendererOf(layer) != nullptr) {
        return;
    }
    const auto stock = stockCopyOf(layer);
    const auto backup = stock ? styleBackupIn(text.toStdString(), *stock) : std::nullopt;
    if (!backup) {
        return;
    }
    auto* const vector = qobject_cast<QgsVectorLayer*>(&layer);
    const auto* const graduated = dynamic_cast<const QgsGraduatedSymbolRenderer*>(
        vector != nullptr ? innermostOf(vector->renderer()) : nullptr);
    try {
        QSignalBlocker quiet(layer);
        if (graduated != nullptr) {
            auto ours = std::make_unique<VectorRenderer>(
                LayerStyle{shownValueIn(qtText(backup->value), layer), backup->style},
                *baseSymbolFrom(graduated, *vector), vector->fields());
            ours->takeOver(*graduated);
            takeOverRanges(*ours, graduated->ranges());
            replaceInnermost(*vector, std::move(ours));
        } else if (vector == nullptr || vector->renderer()->embeddedRenderer() == nullptr) {
            kindOf(layer, backup->style.options)
                .setStyle(layer, {shownValueIn(qtText(backup->value), layer), backup->style});
        } else {
            return;
        }
        if (auto* const raster = qobject_cast<QgsRasterLayer*>(&layer)) {
            dropStockNoData(*raster, *backup);
        }
        quiet.unblock();
        emit layer.rendererChanged();
        layer.emitStyleChanged();
        layer.triggerRepaint();
    } catch (const std::exception& error) {
        logWarning(
            QObject::tr("%1 keeps its stock style. %2").arg(layer.name(), qtText(error.what())));
    }
}

}  // namespace midtone
