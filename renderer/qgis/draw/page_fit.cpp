#include "renderer/qgis/draw/page_fit.h"

#include <qgsmaplayer.h>
#include <qgsrendercontext.h>

#include <QCoreApplication>
#include <QDeadlineTimer>
#include <QThread>
#include <future>

#include "engine/base/errors.h"
#include "renderer/qgis/compat.h"

namespace midtone {
namespace {

// The main thread may itself be waiting for the drawing.
constexpr int kMostMillisecondsToWait = 10'000;

auto& pageFitter() {
    static std::function<PageFit(const QgsMapLayer&, const LayerStyle&, const LayoutMap&)> fitter;
    return fitter;
}

/// Only the main thread may touch the layer, and the layout's designer draws on another.
PageFit preparedFit(const LayerStyle& own, const LayoutMap& map, const QVariant& layer,
                    const Progress& progress) {
    const auto task = std::make_shared<std::packaged_task<PageFit()>>([own, map, layer] {
        const auto held = layer.value<QgsWeakMapLayerPointer>();
        return held && pageFitter() ? pageFitter()(*held, own, map) : nullptr;
    });
    auto prepared = task->get_future();
    QMetaObject::invokeMethod(QCoreApplication::instance(), [task] { (*task)(); });
    const QDeadlineTimer deadline(kMostMillisecondsToWait);
    while (prepared.wait_for(std::chrono::milliseconds(20)) != std::future_status::ready) {
        progress(0);
        if (deadline.hasExpired()) {
            return nullptr;
        }
    }
    return prepared.get();
}

std::optional<Style> fittedToMap(const LayerStyle& own, const QgsExpressionContext& variables,
                                 const Progress& progress) {
    const auto map = isFittedByPage(own.style) ? layoutMapIn(variables) : std::nullopt;
    try {
        if (const PageFit fit =
                map ? preparedFit(own, *map, variables.variable("layer"), progress) : nullptr) {
            Style style = own.style;
            style.coloring = fit(progress);
            style.isEstimate = false;
            return style;
        }
    } catch (const std::exception&) {
        // With too few values for a scale of its own, the map has that of the whole layer.
    }
    return std::nullopt;
}

}  // namespace

void setPageFitter(
    std::function<PageFit(const QgsMapLayer&, const LayerStyle&, const LayoutMap&)> fitter) {
    pageFitter() = std::move(fitter);
}

bool isFittedByPage(const Style& style) {
    return style.options.refit.scope == Scope::Page && !style.isLocked();
}

std::optional<Style> styleOnPage(const LayerStyle& own, const QgsRenderContext& context) {
    // The canvas has a layout's variables while an atlas is previewed. A task without feedback
    // only finds out which legend rows are in use, and the main thread waits for that.
    if (context.drawEditingInformation() ||
        (context.feedback() == nullptr &&
         QThread::currentThread() != QCoreApplication::instance()->thread())) {
        return std::nullopt;
    }
    return fittedToMap(own, context.expressionContext(), [&context](double /*share*/) {
        if (context.renderingStopped()) {
            throw BadData("The drawing was stopped.");
        }
    });
}

std::optional<Style> styleOnPage(const LayerStyle& own, const QgsRasterBlockFeedback* feedback) {
    if (feedback == nullptr || !isFittedByPage(own.style)) {
        return std::nullopt;
    }
    const QgsRenderContext context = compat::drawingOf(*feedback);
    return context.drawEditingInformation()
               ? std::nullopt
               : fittedToMap(own, context.expressionContext(), [feedback](double /*share*/) {
                     if (feedback->isCanceled()) {
                         throw BadData("The drawing was stopped.");
                     }
                 });
}

std::optional<Style> styleOnPage(const LayerStyle& own, const QgsExpressionContext& ofLegend) {
    return fittedToMap(own, ofLegend, ignoreProgress);
}

}  // namespace midtone
