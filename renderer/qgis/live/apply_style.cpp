#include "renderer/qgis/live/apply_style.h"

#include <qgsmaplayer.h>

#include "engine/base/errors.h"
#include "renderer/qgis/live/cached_values.h"
#include "renderer/qgis/live/fingerprint.h"
#include "renderer/qgis/live/joined_source.h"
#include "renderer/qgis/live/layer_kinds.h"
#include "renderer/qgis/live/live_layer.h"
#include "renderer/qgis/qt_values.h"

namespace midtone {
namespace {

/// A layer that joins a shared scale, and asks for nothing else, takes that as it is.
Style startingStyle(const QgsMapLayer& layer, const Options& options) {
    const auto& name = options.refit.shared;
    if (name && layer.project() == nullptr) {
        throw BadOption(
            "A scale is shared among the layers of a project. Add the layer to the project first.");
    }
    const auto partners = partnersOf(layer, name);
    const auto theirs = partners.empty() ? std::nullopt : styleOf(*partners.front());
    const bool onlyJoins = theirs && options == Options{.values = options.values,
                                                        .refit = {.shared = name},
                                                        .symbols = options.symbols};
    return onlyJoins ? withSharedScale({options, nullptr}, theirs->style) : Style{options, nullptr};
}

}  // namespace

LayerValues valuesOf(QgsMapLayer& layer, const Options& options,
                     const std::optional<Coloring>& finished) {
    const LayerKind& kind = kindOf(layer, options);
    LayerValues chosen{&layer, {}, {}};
    chosen.options = kind.completed(layer, options, finished, chosen.notes);
    chosen.value = kind.takeValue(layer, chosen.options, chosen.notes);
    return chosen;
}

Styled applyStyle(QgsMapLayer& layer, const Options& options,
                  const std::optional<Coloring>& finished, const Progress& progress) {
    checkOptions(options);

    const LayerValues chosen = valuesOf(layer, options, finished);
    Style start = startingStyle(layer, chosen.options);
    if (finished) {
        // A finished scale takes the place of the recipe that came with a shared scale.
        start.options.recipe = options.recipe;
    }
    Styled styled = useOrFit(
        start, finished,
        [&] {
            // A script may have changed the data without a trace.
            CachedValues::forget(layer);
            return sourceToFit({&layer, chosen.value, start.options, chosen.notes})
                ->gather(progress, nullptr);
        },
        localSeparators());
    Style& style = styled.style;
    if (finished || start.isLocked()) {
        // No values were needed, but a band or a field that is not there must show now.
        const LayerValues drawn{&layer, chosen.value, style.options};
        const auto source =
            sourceOf(bandsNamedBy(style.options.recipe) ? valuesToFit(drawn) : std::vector{chosen});
        std::optional<Gathered> read;
        const auto values = [&] {
            if (!read) {
                read = source->gather(progress, nullptr);
            }
            return *read;
        };
        if (finished && !options.hexagons.radius) {
            // The source reads by the same options.
            styled = checkedAgainst(styled, [&](const Options&) { return values(); });
        }
        if (kindOf(layer, style.options).showsMissing() && mayNeedGray(style)) {
            style = withGrayIfNeeded(style, values().values.all());
        }
        append(styled.notes, chosen.notes);
    } else {
        style.fittedTo = fingerprintOf({&layer, chosen.value, style.options});
    }
    kindOf(layer, style.options).setStyle(layer, {chosen.value, style});
    LiveLayer::of(layer).leadPartners();
    layer.triggerRepaint();
    return styled;
}

}  // namespace midtone
