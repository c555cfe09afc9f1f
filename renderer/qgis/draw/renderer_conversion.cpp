#include "renderer/qgis/draw/renderer_conversion.h"

#include <qgscolorrampshader.h>
#include <qgsmultibandcolorrenderer.h>
#include <qgspalettedrasterrenderer.h>
#include <qgsrasterlayer.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "engine/coloring/inputs.h"
#include "engine/style/conversion.h"
#include "renderer/qgis/compat.h"
#include "renderer/qgis/draw/class_symbols.h"
#include "renderer/qgis/draw/raster_renderer.h"
#include "renderer/qgis/draw/stock_shader.h"
#include "renderer/qgis/draw/vector_renderer.h"
#include "renderer/qgis/qt_values.h"
#include "renderer/qgis/values/raster_cells.h"

namespace midtone {
namespace {

Start startFrom(const Style* ours, const StockClasses& classes, const QString& type) {
    const bool isDiverging = type == kDivergingType;
    Start start{ours != nullptr ? asOtherType(*ours) : styleOfClasses(classes, isDiverging)};
    if (auto& center = start.style.options.recipe.center; isDiverging && !center) {
        center = 0.0;
        start.needsCenter = true;
    }
    return start;
}

/// Empty for a label that QGIS wrote itself.
std::string typedLabelOf(const QgsRendererRange& range, const QgsClassificationMethod& method) {
    using Method = QgsClassificationMethod;
    const bool isOwn = std::ranges::any_of(
        std::array{Method::LowerBound, Method::Inner, Method::UpperBound},
        [&](auto position) { return range.label() == method.labelForRange(range, position); });
    return isOwn ? "" : range.label().toStdString();
}

/// The smallest and the largest size, if the classes' symbols grow or shrink in even steps.
std::optional<std::vector<double>> evenSizesOf(QgsRangeList ranges) {
    std::stable_sort(ranges.begin(), ranges.end(),
                     [](const auto& a, const auto& b) { return a.upperValue() < b.upperValue(); });
    std::vector<double> sizes;
    for (const QgsRendererRange& range : std::as_const(ranges)) {
        sizes.push_back(range.symbol() != nullptr ? sizeOf(*range.symbol()).value_or(0) : 0);
    }
    bool areEven = sizes.front() != sizes.back();
    for (std::size_t i = 0; i < sizes.size(); ++i) {
        const double even =
            std::lerp(sizes.front(), sizes.back(),
                      static_cast<double>(i) / static_cast<double>(sizes.size() - 1));
        areEven = areEven && std::abs(sizes[i] - even) <= 1e-3 * even;
    }
    return areEven ? std::optional(std::vector{sizes.front(), sizes.back()}) : std::nullopt;
}

/// QGIS shows the first three bands of any raster in color, even those of a time series. They are
/// an image if the file says so, or if the user has chosen them.
std::optional<Recipe> recipeForColorImage(const QgsRasterRenderer* present) {
    const auto* const stock = dynamic_cast<const QgsMultiBandColorRenderer*>(present);
    const auto* const provider =
        stock != nullptr && stock->input() != nullptr
            ? dynamic_cast<const QgsRasterDataProvider*>(stock->input()->sourceInput())
            : nullptr;
    if (provider == nullptr) {
        return std::nullopt;
    }
    const std::vector bands{stock->redBand(), stock->greenBand(), stock->blueBand()};
    if (std::ranges::min(bands) < 1 || std::ranges::max(bands) > provider->bandCount()) {
        return std::nullopt;
    }
    const auto shown = bands != std::vector{1, 2, 3} ? bands : colorBandsOf(*provider);
    return shown ? std::optional(forColorImage({}, shown).recipe) : std::nullopt;
}

}  // namespace

Start startForCells(const Style* ours, const QgsColorRampShader* stock, const QString& type) {
    std::vector<StockClasses::Class> classes;
    if (stock != nullptr && stock->colorRampType() == compat::kDiscrete) {
        for (const auto& item : stock->colorRampItemList()) {
            classes.push_back({item.value, engineColor(item.color), item.label.toStdString()});
        }
    }
    Start start = startFrom(ours, {classes}, type);
    if (ours == nullptr && start.style.options.recipe.breaks) {
        start.drawn = {-HUGE_VAL, std::ranges::max(classes, {}, &StockClasses::Class::upper).upper};
    }
    return start;
}

Start startOf(const QgsRasterRenderer* present, const QString& type) {
    if (const auto recipe = type == kEqualizedType ? recipeForColorImage(present) : std::nullopt) {
        return {{{*recipe}, nullptr}};
    }
    const auto* const ours = dynamic_cast<const StyledRenderer*>(present);
    const auto* const stock = dynamic_cast<const QgsSingleBandPseudoColorRenderer*>(present);
    return startForCells(ours != nullptr ? &ours->style() : nullptr,
                         stock != nullptr ? rampIn(stock->shader()) : nullptr, type);
}

Start startOf(const QgsFeatureRenderer* present, const QString& type) {
    const auto* const stock = dynamic_cast<const QgsGraduatedSymbolRenderer*>(present);
    const auto* const ours = dynamic_cast<const VectorRenderer*>(present);
    if (ours != nullptr || stock == nullptr || stock->classificationMethod() == nullptr) {
        return startFrom(ours != nullptr ? &ours->style() : nullptr, {}, type);
    }
    const QgsClassificationMethod& method = *stock->classificationMethod();
    StockClasses classes;
    Interval drawn{HUGE_VAL, -HUGE_VAL};
    for (const QgsRendererRange& range : stock->ranges()) {
        if (range.symbol() != nullptr) {
            classes.classes.push_back({range.upperValue(), engineColor(range.symbol()->color()),
                                       typedLabelOf(range, method)});
            drawn = {std::min(drawn.low, range.lowerValue()),
                     std::max(drawn.high, range.upperValue())};
        }
    }
    classes.lowest = drawn.low;
    classes.center =
        method.symmetricModeEnabled() ? std::optional(method.symmetryPoint()) : std::nullopt;
    Start start = startFrom(nullptr, classes, type);
    if (Options& options = start.style.options; options.recipe.breaks) {
        start.drawn = drawn;
        // About a center they would be those of the deviation, so there each class keeps
        // its own.
        options.symbols.sizes = options.recipe.center ? std::nullopt : evenSizesOf(stock->ranges());
        if (QString words = method.labelFormat();
            words != "%1 - %2" && words.contains("%1") && words.contains("%2")) {
            options.recipe.labelFormat =
                words.replace("%1", "{low}").replace("%2", "{high}").toStdString();
        }
    }
    return start;
}

void showAsCategories(QgsRasterLayer& layer, int band) {
    QgsRasterDataProvider* const provider = layer.dataProvider();
    auto classes = QgsPalettedRasterRenderer::colorTableToClassData(provider->colorTable(band));
    if (QgsRandomColorRamp colors; classes.isEmpty()) {
        classes = QgsPalettedRasterRenderer::classDataFromRaster(provider, band, &colors);
    }
    auto renderer = std::make_unique<QgsPalettedRasterRenderer>(provider, band, classes);
    renderer->copyCommonProperties(layer.renderer(), false);
    layer.setRenderer(renderer.release());

    layer.triggerRepaint();
}

}  // namespace midtone
