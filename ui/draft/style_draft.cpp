#include "ui/draft/style_draft.h"

#include <qgsmapcanvas.h>
#include <qgsrasterlayer.h>
#include <qgsvectorlayer.h>

#include "engine/base/errors.h"
#include "engine/style/conversion.h"
#include "renderer/qgis/draw/renderer_conversion.h"
#include "renderer/qgis/live/layer_kinds.h"
#include "renderer/qgis/qt_values.h"
#include "renderer/qgis/sources/missed_no_data.h"
#include "renderer/qgis/sources/shader_layers.h"
#include "ui/canvas/canvas_view.h"

namespace midtone {

StyleDraft::StyleDraft(QgsMapLayer& layer, QObject* parent) : QObject(parent), mLayer(&layer) {
    LiveLayer::of(layer).onChange.add(this, [this] { catchUp(); });
}

void StyleDraft::open(const LayerStyle& present) {
    mValue = present.value;
    mFit.style = present.style;
    mWanted = mFit.style.options;
    catchUp();
}

void StyleDraft::start(const ShownValue& value, const Start& first) {
    mFit = {first.style};
    mWanted = first.style.options;
    mSuggestions.start(first);
    mValue = value;
    if (isOfFeatures() && !mWanted.values.field) {
        mWanted.values.field = value.text().toStdString();
        takeValue(mWanted);
    }
    if (!first.style.coloring) {
        showValue(mValue);
        return;
    }
    mSuggestions.owe();
    askAndReport();
}

void StyleDraft::edit(const Edit& change, std::string_view option) {
    const Options before = mWanted;
    try {
        change(mWanted);
    } catch (const std::exception& error) {
        mWanted = before;
        complain(error, option);
        return;
    }
    const std::string_view edited = firstDifference(before, mWanted);
    if (mWanted.recipe.period && !before.recipe.period) {
        mWanted.recipe = suitedToPeriod(mWanted.recipe);
    }
    if (fitsAsItDraws() && std::tie(mWanted.values.field, mWanted.hexagons.aggregate) !=
                               std::tie(before.values.field, before.hexagons.aggregate)) {
        forgetWords(false);
    }
    if (mWanted.values != before.values && isOfFeatures()) {
        takeValue(mWanted);
    }
    if (mWanted.recipe.center != before.recipe.center) {
        mSuggestions.leaveCenter();
    }
    if (inputBands(mWanted.recipe, 1).size() != inputBands(before.recipe, 1).size()) {
        // Neither the old scale nor the layers that share it suit the other number of bands.
        mFit.style.coloring.reset();
        mWanted.refit.shared.reset();
        mWanted.values.band.reset();
    }
    if (Style& style = mFit.style; mWanted != before) {
        if (style.scale() && std::tie(mWanted.recipe.breaks, mWanted.recipe.neutral) !=
                                 std::tie(before.recipe.breaks, before.recipe.neutral)) {
            style.overrides =
                overridesAfter(style.overrides, *style.scale(), before.recipe, mWanted.recipe);
        }
        askAndReport(edited);
    }
}

void StyleDraft::deleteClass(std::size_t index) {
    edit([&](Options& options) {
        Style& style = mFit.style;
        options.recipe = withClassDeleted(options.recipe, *style.scale(), index);
        std::erase(style.overrides, Override(overrideFor(style.overrides, *style.scale(), index)));
    });
}

void StyleDraft::share(const std::optional<std::string>& name) {
    if (!mLayer || name == mWanted.refit.shared) {
        return;
    }
    const auto partners = partnersOf(*mLayer, name);
    if (const auto theirs = partners.empty() ? std::nullopt : styleOf(*partners.front())) {
        replace(withSharedScale(mFit.style, theirs->style));
        return;
    }
    edit([&name](Options& options) {
        options.refit.shared = name;
        options.refit.scope.reset();
    });
}

void StyleDraft::replace(const Style& style) {
    try {
        checkHasOneInput(isOfARaster() ? Recipe() : style.options.recipe);
    } catch (const BadOption& error) {
        complain(error);
        return;
    }
    if (mLayer) {
        const LayerKind& kind = kindOf(*mLayer, mWanted);
        mOwesNewPage |= kind.rendererType(style) != kind.rendererType({mWanted, nullptr});
    }
    mFit.style = style;
    const bool hasNewValues = style.options.values != mWanted.values;
    mWanted = style.options;
    if (hasNewValues && isOfFeatures() && mLayer) {
        takeValue(mWanted);
        onNewValue.call();
    }
    mSuggestions.leaveAll();
    askAndReport();
}

void StyleDraft::complain(const std::exception& error, std::string_view option) {
    mFit.problem = qtText(error.what());
    mFault = {mFit.problem, std::string(option)};
    onChange.call();
}

void StyleDraft::editOverride(std::size_t index, const std::function<void(Override&)>& change) {
    if (mFit.style.scale() && index < mFit.style.scale()->classCount()) {
        change(overrideFor(mFit.style.overrides, *mFit.style.scale(), index));
        std::erase_if(mFit.style.overrides,
                      [](const Override& override) { return !override.color && !override.label; });
        askAndReport();
    }
}

void StyleDraft::cancelFit() {
    if (mLayer) {
        LiveLayer::of(*mLayer).cancel();
    }
    onChange.call();
}

void StyleDraft::setCanvas(QgsMapCanvas* canvas) {
    mCanvas = canvas;
    if (canvas != nullptr) {
        attachTo(*canvas);
    }
}

QgsMapCanvas* StyleDraft::canvas() const {
    return mCanvas;
}

void StyleDraft::setActive(bool isActive) {
    mIsActive = isActive;
    if (!isActive) {
        mFit.loader.reset();
    } else if (mLayer) {
        LiveLayer::of(*mLayer).retry();
        catchUp();
    }
}

bool StyleDraft::fitsAsItDraws() const {
    return mLayer && kindOf(*mLayer, mWanted).fitsAsItDraws();
}

bool StyleDraft::drawsByShader() const {
    return mLayer && midtone::drawsByShader(*mLayer);
}

bool StyleDraft::isOfFeatures() const {
    return qobject_cast<QgsVectorLayer*>(mLayer) != nullptr;
}

bool StyleDraft::isOfARaster() const {
    return qobject_cast<QgsRasterLayer*>(mLayer) != nullptr;
}

bool StyleDraft::isBusy() const {
    return (mFit.loader && mFit.loader->isRunning()) ||
           (mLayer && LiveLayer::of(*mLayer).isFitting());
}

std::string StyleDraft::dataTitle() const {
    return mLayer && mFit.style.hasDataTitle
               ? kindOf(*mLayer, mWanted).dataTitle({mLayer, mValue, mWanted})
               : "";
}

Options StyleDraft::usableOptions() {
    RefitOptions& refit = mWanted.refit;
    if (!refit.isOfAView()) {
        refit.extent.reset();
    } else if (mCanvas &&
               (!refit.extent || (refit.scope == Scope::FollowedView && !mFit.style.isLocked()))) {
        refit.extent = viewOf(*mCanvas, *mLayer);
    }
    if (auto* const raster = qobject_cast<QgsRasterLayer*>(mLayer)) {
        mWanted.values = withGribNoData(*raster, mValue.number(), mWanted);
    }
    Options options = mWanted;
    options.recipe = withoutUnusedOptions(options.recipe);
    if (options.legend.kind == LegendKind::Swatches) {
        options.legend = {.kind = LegendKind::Swatches};
        options.recipe.ticks.reset();
    }
    return options;
}

bool StyleDraft::ask() {
    LiveLayer& live = LiveLayer::of(*mLayer);
    bool hasSuggested = false;
    try {
        LayerStyle wanted{mValue, mFit.style};
        Style& style = wanted.style;
        checkOptions(style.options = usableOptions());
        if (style.isLocked()) {
            // A locked scale is not fitted again, but its words and its light may change.
            if (const std::string label = mWanted.recipe.missingLabel.value_or(kMissingLabel);
                label != style.scale()->labelOf(kMissingIndex)) {
                style.replaceScale(reworded(*style.scale(), {.missingLabel = label}));
            }
            if (const auto& ticks = style.options.recipe.ticks;
                ticks != style.scale()->table().recipe.ticks) {
                style.replaceScale(
                    reworded(*style.scale(), {.ticks = ticks.value_or(std::vector<double>())}));
            }
            if (const Recipe& own = style.scale()->table().recipe, &asked = style.options.recipe;
                std::tie(own.shade, own.azimuth) != std::tie(asked.shade, asked.azimuth)) {
                style.replaceScale(relit(*style.scale(), asked, std::nullopt));
            }
        } else if (mSuggestions.areOwed()) {
            hasSuggested = mSuggestions.make(*live.loaderOf(mValue, style.options), mWanted.recipe);
            style.options = usableOptions();
        }
        mFit = live.fit(wanted);
    } catch (const std::exception& error) {
        mFit.problem = qtText(error.what());
    }
    // What is applied must agree with the scale that it keeps.
    if (mFit.stage() == FitStage::Failed && mFit.style.scale()) {
        mFit.style.options.recipe = mFit.style.scale()->table().givenRecipe();
    }
    return hasSuggested;
}

void StyleDraft::askAndReport(std::string_view edited) {
    if (mLayer) {
        LiveLayer::of(*mLayer).retry();
        ask();
        if (mFault.problem != mFit.problem) {
            mFault = {mFit.problem, std::string(edited)};
        }
        onChange.call();
        onEdit.call();
    }
}

// The layer refits its own style when its data change, so a new fit here is not reported as an
// edit.
void StyleDraft::catchUp() {
    if (!mLayer || !mIsActive || mDrag) {
        return;
    }
    const bool hasSuggested = ask();
    // The layer now has the other type, which the panel's list shows only on a new page.
    if (const auto applied = styleOf(*mLayer);
        mOwesNewPage && applied && applied->style.options == mFit.style.options) {
        mOwesNewPage = false;
        QTimer::singleShot(0, mLayer, &QgsMapLayer::emitStyleChanged);
    }
    onChange.call();
    if (hasSuggested) {
        onEdit.call();
    }
}

}  // namespace midtone
