#include "renderer/qgis/live/page_fitter.h"

#include <qgsmaplayer.h>
#include <qgsmapsettings.h>

#include <QCache>
#include <mutex>

#include "engine/survey/survey.h"
#include "renderer/qgis/live/fingerprint.h"
#include "renderer/qgis/live/joined_source.h"
#include "renderer/qgis/qt_values.h"

namespace midtone {
namespace {

struct PageFits {
    std::mutex mutex;
    QCache<QString, std::shared_ptr<const Coloring>> byRequest{64};
};

// Never destroyed: a drawing can outlive static objects.
PageFits& pageFits() {
    static auto* const kFits = new PageFits();
    return *kFits;
}

}  // namespace

PageFit pageFitOf(const QgsMapLayer& layer, const LayerStyle& own, const LayoutMap& map) {
    QgsMapSettings settings;
    settings.setDestinationCrs(map.crs);
    settings.setTransformContext(layer.transformContext());
    const QgsRectangle box = settings.outputExtentToLayerExtent(&layer, map.view);
    if (box.isEmpty() || !box.isFinite()) {
        return nullptr;
    }
    Style style = own.style;
    style.options.refit = {Scope::FixedView,
                           {{box.xMinimum(), box.yMinimum(), box.xMaximum(), box.yMaximum()}}};
    const LayerValues values{&layer, own.value, style.options};
    const QString request =
        qtText(fingerprintOf(values) + styleText({style.options, nullptr, style.overrides}));
    {
        const std::lock_guard lock(pageFits().mutex);
        if (const auto* const kept = pageFits().byRequest.object(request)) {
            return [coloring = *kept](const Progress&) { return coloring; };
        }
    }
    return [style, request, source = std::shared_ptr(sourceOf({values})),
            separators = localSeparators()](const Progress& progress) {
        auto coloring =
            refitted(style, surveyed(source->gather(progress, nullptr)).values, separators)
                .coloring;
        const std::lock_guard lock(pageFits().mutex);
        pageFits().byRequest.insert(request, new std::shared_ptr(coloring));
        return coloring;
    };
}

}  // namespace midtone
