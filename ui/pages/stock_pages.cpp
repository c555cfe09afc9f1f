#include "ui/pages/stock_pages.h"

#include <qgsapplication.h>
#include <qgsinvertedpolygonrenderer.h>
#include <qgsmergedfeaturerenderer.h>
#include <qgsnullsymbolrenderer.h>
#include <qgspointclusterrenderer.h>
#include <qgspointdisplacementrenderer.h>
#include <qgsrendererpropertiesdialog.h>
#include <qgsrendererregistry.h>
#include <qgsrendererwidget.h>
#include <qgsrulebasedrenderer.h>
#include <qgsvectorlayer.h>

#include <QComboBox>

#include "renderer/qgis/draw/nesting.h"
#include "renderer/qgis/draw/vector_renderer.h"
#include "renderer/qgis/hexagons/hexagon_renderer.h"

namespace midtone {
namespace {

/// Gives a page that reads classes the stock copy of ours.
struct ClassPage {
    static std::unique_ptr<QgsFeatureRenderer> convert(const QgsFeatureRenderer& present,
                                                       const VectorRenderer& ours,
                                                       QgsVectorLayer* /*layer*/) {
        auto stock = ours.stockCopy();
        present.copyRendererData(stock.get());
        return stock;
    }
};

/// Gives the Rule-based page a rule for each class. Its own would round the limits to six decimals.
struct RulePage {
    static std::unique_ptr<QgsFeatureRenderer> convert(const QgsFeatureRenderer& present,
                                                       const VectorRenderer& ours,
                                                       QgsVectorLayer* layer) {
        auto rules =
            std::make_unique<QgsRuleBasedRenderer>(new QgsRuleBasedRenderer::Rule(nullptr));
        for (int i = 0; i < ours.ranges().size(); ++i) {
            const QgsRendererRange& range = ours.ranges()[i];
            const auto place = static_cast<std::size_t>(i);
            if (range.symbol() != nullptr && !ours.style().scale()->hidesEntry(place)) {
                auto* const rule = new QgsRuleBasedRenderer::Rule(
                    range.symbol()->clone(), 0, 0, ours.filterOf(place, place, layer),
                    range.label());
                rule->setActive(range.renderState());
                rules->rootRule()->appendChild(rule);
            }
        }
        present.copyRendererData(rules.get());
        return rules;
    }
};

/// Gives the page of a renderer that holds another such a renderer, with ours inside.
template <typename Holder>
struct HolderPage {
    static std::unique_ptr<QgsFeatureRenderer> convert(const QgsFeatureRenderer& present,
                                                       const VectorRenderer& ours,
                                                       QgsVectorLayer* /*layer*/) {
        std::unique_ptr<QgsFeatureRenderer> holder(Holder::convertFromRenderer(&present));
        if (!holder) {
            holder.reset(Holder::convertFromRenderer(ours.stockCopy().get()));
            holder->setEmbeddedRenderer(ours.clone());
        }
        return holder;
    }
};

/// Mends the list of the types that a page's renderer can hold, if it has one.
void mendHeldTypes(const QgsRendererWidget& page, const QgsFeatureRenderer* held) {
    auto* const types = page.findChild<QComboBox*>("mRendererComboBox");
    if (types == nullptr) {
        return;
    }
    // Some pages miscount the types that come after their own, and open another than the one held.
    if (held != nullptr) {
        types->setCurrentIndex(types->findData(held->type()));
    }
    // Inside another renderer, a hexagonal heatmap draws only plain points, so it is not offered.
    if (types->currentData() != kHexagonsType) {
        const QSignalBlocker quiet(types);
        types->removeItem(types->findData(kHexagonsType));
    }
}

/// QGIS takes plain functions, so each page needs an instance of its own.
template <typename Page, int kInstance = 0>
void wrapStockPage(const char* type) {
    static QgsRendererWidgetFunc stockPage = nullptr;
    const QgsRendererWidgetFunc wrapped = [](QgsVectorLayer* layer, QgsStyle* style,
                                             QgsFeatureRenderer* present) {
        const auto* const ours = dynamic_cast<const VectorRenderer*>(innermostOf(present));
        const auto converted = ours != nullptr ? Page::convert(*present, *ours, layer) : nullptr;
        QgsRendererWidget* const page =
            stockPage(layer, style, converted ? converted.get() : present);
        mendHeldTypes(*page, converted ? converted->embeddedRenderer() : nullptr);
        return page;
    };
    auto* const entry = dynamic_cast<QgsRendererMetadata*>(
        QgsApplication::rendererRegistry()->rendererMetadata(type));
    if (entry != nullptr && stockPage == nullptr && entry->widgetFunction() != nullptr) {
        stockPage = entry->widgetFunction();
        entry->setWidgetFunction(wrapped);
    }
}

}  // namespace

void handClassesToStockPages() {
    // QGIS gives its types their pages only when it first makes this dialog.
    QgsVectorLayer blank("Point", {}, "memory");
    blank.setRenderer(new QgsNullSymbolRenderer());
    const QgsRendererPropertiesDialog first(&blank, nullptr, true);

    wrapStockPage<ClassPage, 0>("graduatedSymbol");
    wrapStockPage<ClassPage, 1>("categorizedSymbol");
    wrapStockPage<RulePage>("RuleRenderer");
    wrapStockPage<HolderPage<QgsPointClusterRenderer>>("pointCluster");
    wrapStockPage<HolderPage<QgsPointDisplacementRenderer>>("pointDisplacement");
    wrapStockPage<HolderPage<QgsInvertedPolygonRenderer>>("invertedPolygonRenderer");
    wrapStockPage<HolderPage<QgsMergedFeatureRenderer>>("mergedFeatureRenderer");
}

}  // namespace midtone
