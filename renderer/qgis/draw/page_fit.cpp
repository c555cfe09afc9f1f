#include "renderer/qgis/draw/page_fit.h"

#include <qgsmaplayer.h>
#include <qgsrendercontext.h>

#include <QCoreApplication>
#include <QDeadlineTimer>
#include <future>

#include "engine/base/errors.h"
#include "renderer/qgis/compat.h"
#include "renderer/qgis/draw/drawing_threads.h"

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

std::optional<Style> fittedToDrawing(const LayerStyle& own, const QgsRenderContext& context,
                                     const std::function<bool()>& isStopped) {
    // The canvas has a layout's variables while an atlas is previewed.
    if (context.drawEditingInformation()) {
        return std::nullopt;
    }
    return fittedToMap(own, context.expressionContext(), [&isStopped](double /*share*/) {
        if (isStopped()) {
            throw BadData("The drawing was stopped.");
        }
    });
}

}  // namespace

void setPageFitter(
    std::function<PageFit(const QgsMapLayer&, const LayerStyle&, const LayoutMap&)> fitter) {
    pageFitter() = std::move(fitter);
}

bool isFittedByPage(const Style& style) {
    return style.options.refit.scope == Scope::Page && !style.isLocked();
}

std::optional<Style> styleOnPage(const ShownValue& value, const Style& style,
                                 const QgsRenderContext& context) {
    // A task without feedback only finds out which legend rows are in use, and the main thread
    // waits for that.
    if (!isFittedByPage(style) || (context.feedback() == nullptr && !isMainThread())) {
        return std::nullopt;
    }
    return fittedToDrawing({value, style}, context,
                           [&context] { return context.renderingStopped(); });
}

std::optional<Style> styleOnPage(const ShownValue& value, const Style& style,
                                 const QgsRasterBlockFeedback* feedback) {
    if (!isFittedByPage(style) || feedback == nullptr) {
        return std::nullopt;
    }
    return fittedToDrawing({value, style}, compat::drawingOf(*feedback),
                           [feedback] { return feedback->isCanceled(); });
}

std::optional<Style> styleOnPage(const LayerStyle& own, const QgsExpressionContext& ofLegend) {
    return fittedToMap(own, ofLegend, ignoreProgress);
}

}  // namespace midtone
