#include "renderer/qgis/draw/renderer_conversion.h"

#include <qgsapplication.h>
#include <qgscolorrampshader.h>
#include <qgsmultibandcolorrenderer.h>
#include <qgspalettedrasterrenderer.h>
#include <qgsrasterlayer.h>
#include <qgsrendererregistry.h>

#include <array>

#include "renderer/qgis/compat.h"
#include "renderer/qgis/draw/raster_renderer.h"
#include "renderer/qgis/draw/vector_renderer.h"
#include "renderer/qgis/qt_values.h"

namespace midtone {
namespace {

// More are the fine steps of a ramp.
constexpr std::size_t kMostClassesToKeep = 64;

struct StockClass {
    double upper;
    Color color;
};

Options ofType(Options options, const QString& type) {
    const Method automatic = methodNamed("auto");
    const Method equalize = methodNamed("equalize");
    Recipe& recipe = options.recipe;
    const bool isDiverging = type == kDivergingType;
    // A method that came with the other type goes with it.
    if (!recipe.method || recipe.method == (isDiverging ? equalize : automatic)) {
        recipe.method = isDiverging ? automatic : equalize;
    }
    recipe.center = isDiverging ? std::optional<Center>(0.0) : std::nullopt;
    recipe = withoutUnusedOptions(recipe);
    return options;
}

Options forCells(Options options) {
    options.recipe = withRampForCells(options.recipe);
    return options;
}

/// A ramp that suits the one type would mislead in the other.
Options fromOurs(Options options) {
    for (const char* const name :
         {"colors", "stops", "palette", "reverse", "space", "interpolate", "bias", "locked"}) {
        resetOption(options, name);
    }
    return options;
}

Options fromStock(std::vector<StockClass> classes, const QString& type) {
    std::ranges::sort(classes, {}, &StockClass::upper);
    std::vector<double> breaks;
    std::vector<Color> colors;
    for (const auto& [upper, color] : classes) {
        if (breaks.empty() || upper > breaks.back()) {
            breaks.push_back(upper);
            colors.push_back(color);
        }
    }
    if (breaks.size() < 2 || breaks.size() > kMostClassesToKeep || !std::isfinite(breaks.front())) {
        return {};
    }
    breaks.pop_back();
    return {{.method = methodNamed("manual"),
             .breaks = breaks,
             .colors = type == kDivergingType ? std::nullopt : std::optional(colors)},
            {}};
}

constexpr std::array kStockTypes{"graduatedSymbol", "categorizedSymbol", "RuleRenderer"};

template <std::size_t kType>
void wrapStockPage() {
    static QgsRendererWidgetFunc stockPage = nullptr;
    const QgsRendererWidgetFunc wrapped = [](QgsVectorLayer* layer, QgsStyle* style,
                                             QgsFeatureRenderer* present) {
        const auto* const ours = dynamic_cast<const VectorRenderer*>(present);
        const auto stock = ours != nullptr ? ours->stockCopy() : nullptr;
        return stockPage(layer, style, stock ? stock.get() : present);
    };
    auto* const entry = dynamic_cast<QgsRendererMetadata*>(
        QgsApplication::rendererRegistry()->rendererMetadata(kStockTypes[kType]));
    if (entry != nullptr && stockPage == nullptr && entry->widgetFunction() != nullptr) {
        stockPage = entry->widgetFunction();
        entry->setWidgetFunction(wrapped);
    }
}

}  // namespace

Recipe withRampForCells(Recipe recipe) {
    if (recipe.center) {
        recipe.palette = "RdBu";
        recipe.reverse = true;
    }
    return recipe;
}

Options startingOptions(const QgsRasterRenderer* present, const QString& type) {
    if (const auto* const ours = dynamic_cast<const RasterRenderer*>(present)) {
        return forCells(ofType(fromOurs(ours->style().options), type));
    }
    const auto* const stock = dynamic_cast<const QgsSingleBandPseudoColorRenderer*>(present);
    const auto* const ramp =
        stock != nullptr && stock->shader() != nullptr
            ? dynamic_cast<const QgsColorRampShader*>(stock->shader()->rasterShaderFunction())
            : nullptr;
    std::vector<StockClass> classes;
    if (ramp != nullptr && ramp->colorRampType() == compat::kDiscrete) {
        for (const auto& item : ramp->colorRampItemList()) {
            classes.push_back({item.value, engineColor(item.color)});
        }
    }
    return forCells(ofType(fromStock(classes, type), type));
}

Options startingOptions(const QgsFeatureRenderer* present, const QString& type) {
    if (const auto* const ours = dynamic_cast<const VectorRenderer*>(present)) {
        return ofType(fromOurs(ours->style().options), type);
    }
    std::vector<StockClass> classes;
    if (const auto* const stock = dynamic_cast<const QgsGraduatedSymbolRenderer*>(present)) {
        for (const QgsRendererRange& range : stock->ranges()) {
            classes.push_back({range.upperValue(), engineColor(range.symbol()->color())});
        }
    }
    return ofType(fromStock(classes, type), type);
}

void handClassesToStockPages() {
    wrapStockPage<0>();
    wrapStockPage<1>();
    wrapStockPage<2>();
}

void showOwnColors(QgsRasterLayer& layer, int band, bool isPicture) {
    QgsRasterDataProvider* const provider = layer.dataProvider();
    std::unique_ptr<QgsRasterRenderer> renderer;
    if (isPicture) {
        renderer = std::make_unique<QgsMultiBandColorRenderer>(provider, 1, 2, 3);
    } else {
        auto classes = QgsPalettedRasterRenderer::colorTableToClassData(provider->colorTable(band));
        if (QgsRandomColorRamp colors; classes.isEmpty()) {
            classes = QgsPalettedRasterRenderer::classDataFromRaster(provider, band, &colors);
        }
        renderer = std::make_unique<QgsPalettedRasterRenderer>(provider, band, classes);
    }
    renderer->copyCommonProperties(layer.renderer(), false);
    layer.setRenderer(renderer.release());
    layer.setDefaultContrastEnhancement();
    layer.triggerRepaint();
}

}  // namespace midtone
