#include "ui/style_draft.h"

#include <qgsmapcanvas.h>
#include <qgsrasterlayer.h>

#include "engine/base/errors.h"
#include "engine/base/text_file.h"
#include "engine/fit/fit.h"
#include "engine/fit/warnings.h"
#include "engine/formats/scale_json.h"
#include "renderer/gdal/output/staged_output.h"
#include "renderer/qgis/live/fingerprint.h"
#include "renderer/qgis/live/layer_kinds.h"
#include "renderer/qgis/qt_values.h"
#include "renderer/qgis/sources/missed_no_data.h"
#include "ui/canvas_view.h"

namespace midtone {

StyleDraft::StyleDraft(QgsMapLayer& layer, QObject* parent) : QObject(parent), mLayer(&layer) {
    LiveLayer::of(layer).onChange.add(this, [this] { catchUp(); });
}

void StyleDraft::open(const LayerStyle& present) {
    mValue = present.value;
    mStyle = present.style;
    mWanted = mStyle.options;
    catchUp();
}

void StyleDraft::start(const QString& value, const Options& options) {
    mWanted = options;
    mStyle.options = options;
    mCenterIsSuggested = options.recipe.center.has_value();
    setValue(value);
}

void StyleDraft::setValue(const QString& value) {
    if (!mIsActive) {
        return;
    }
    mValue = value;
    // The old scale says nothing about the new values, unless it is meant for them all.
    if (!mStyle.isLocked() && !mWanted.values.takesAllBands() && !mWanted.refit.shared) {
        mStyle.scale.reset();
        mOwesSuggestion = mCenterIsSuggested;
    }
    refitAndReport();
}

void StyleDraft::edit(const Edit& change) {
    const Options before = mWanted;
    try {
        change(mWanted);
    } catch (const std::exception& error) {
        mWanted = before;
        complain(error);
        return;
    }
    if (mWanted.recipe.center != before.recipe.center) {
        mCenterIsSuggested = mOwesSuggestion = false;
    }
    if (mWanted != before) {
        refitAndReport();
    }
}

void StyleDraft::share(const std::optional<std::string>& name) {
    if (!mLayer || name == mWanted.refit.shared) {
        return;
    }
    const auto partners = partnersOf(*mLayer, name);
    if (const auto theirs = partners.empty() ? std::nullopt : styleOf(*partners.front())) {
        replace(withSharedScale(mStyle, theirs->style));
        return;
    }
    edit([&name](Options& options) {
        options.refit.shared = name;
        options.refit.scope.reset();
    });
}

void StyleDraft::loadScale(const std::filesystem::path& file) {
    try {
        replace(withScale(mStyle, parseTextFile(file, scaleFromText)));
    } catch (const std::exception& error) {
        complain(error);
    }
}

void StyleDraft::saveScale(const std::filesystem::path& file) {
    try {
        StagedOutput(file, true).commitText(scaleFileText(*mStyle.scale));
    } catch (const std::exception& error) {
        complain(error);
    }
}

void StyleDraft::replace(const Style& style) {
    if (mLayer) {
        const LayerKind& kind = kindOf(*mLayer, mWanted);
        mOwesNewPage |= kind.rendererType(style) != kind.rendererType({mWanted, nullptr});
    }
    mStyle = style;
    mWanted = style.options;
    mCenterIsSuggested = mOwesSuggestion = false;
    refitAndReport();
}

void StyleDraft::complain(const std::exception& error) {
    mProblem = qtText(error.what());
    onChange.call();
}

void StyleDraft::editOverride(std::size_t index, const std::function<void(Override&)>& change) {
    if (mStyle.scale && index < mStyle.scale->classCount()) {
        change(overrideFor(mStyle.overrides, *mStyle.scale, index));
        std::erase_if(mStyle.overrides,
                      [](const Override& override) { return !override.color && !override.label; });
        refitAndReport();
    }
}

void StyleDraft::drag(const std::function<void(Options&, const Scale&)>& change) {
    if (!mStyle.scale || !mLoader || !mLoader->values()) {
        return;
    }
    const Drag& start =
        mDrag ? *mDrag
              : mDrag.emplace(Drag{mWanted, mStyle.scale, thinnedForDragging(*mLoader->values())});
    const Options lastGood = std::exchange(mWanted, start.options);
    try {
        change(mWanted, *start.scale);
        Style moved = mStyle;
        moved.options = usableOptions();
        mStyle = refitted(moved, thinnedForQuickFit(start.fewValues, moved.options.recipe),
                          localSeparators());
    } catch (const std::exception&) {
        // The handle has gone where no scale can be made, so it stays where one could.
        mWanted = lastGood;
    }
    onChange.call();
}

void StyleDraft::drop() {
    if (const auto start = std::exchange(mDrag, std::nullopt)) {
        mCenterIsSuggested &= mWanted.recipe.center == start->options.recipe.center;
        refitAndReport();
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
    isActive ? catchUp() : mLoader.reset();
}

bool StyleDraft::fitsAsItDraws() const {
    return mLayer && kindOf(*mLayer, mWanted).fitsAsItDraws();
}

bool StyleDraft::isBusy() const {
    return (mLoader && mLoader->isRunning()) || (mLayer && LiveLayer::of(*mLayer).isFitting());
}

QStringList StyleDraft::messages() const {
    if (!mProblem.isEmpty()) {
        return {mStyle.scale ? tr("%1 The map keeps its last scale.").arg(mProblem) : mProblem};
    }
    QStringList warnings;
    if (mStyle.scale && mLoader && mLoader->values()) {
        for (const std::string& warning : warningsFor(*mStyle.scale, *mLoader->values())) {
            warnings << qtText(warning);
        }
        for (const std::string& note : mLoader->notes()) {
            warnings << qtText(note);
        }
    }
    return warnings;
}

Options StyleDraft::usableOptions() {
    RefitOptions& refit = mWanted.refit;
    if (!refit.isOfAView()) {
        refit.extent.reset();
    } else if (mCanvas &&
               (!refit.extent || (refit.scope == Scope::FollowedView && !mStyle.isLocked()))) {
        refit.extent = viewOf(*mCanvas, *mLayer);
    }
    if (auto* const raster = qobject_cast<QgsRasterLayer*>(mLayer)) {
        mWanted.values = withGribNoData(*raster, mValue.toInt(), mWanted.values);
    }
    Options options = mWanted;
    options.recipe = withoutUnusedOptions(options.recipe);
    if (options.legend.kind == LegendKind::Swatches) {
        options.legend = {.kind = LegendKind::Swatches};
    }
    return options;
}

void StyleDraft::read(const Options& options) {
    mLoader = LiveLayer::of(*mLayer).read(mValue, options);
    mLoader->onChange.add(this, [this] { catchUp(); });
}

void StyleDraft::refit() {
    mProblem.clear();
    Options options = usableOptions();
    try {
        checkOptions(options);
        mStyle.options = options;
        if (!mLoader || mLoader->fingerprint() != fingerprintOf({mLayer, mValue, options})) {
            read(options);
        }
        if (mStyle.isLocked()) {
            return;
        }
        mStyle.fittedTo.clear();
        if (!mLoader->problem().isEmpty() && !mLoader->values()) {
            throw BadData(mLoader->problem().toStdString());
        }
        if (!mLoader->values()) {
            return;
        }
        if (std::exchange(mOwesSuggestion, false)) {
            mWanted.recipe.center = mStyle.options.recipe.center =
                suggestedCenter(*mLoader->values());
        }
        mStyle = mLoader->quickFit(mStyle);
    } catch (const std::exception& error) {
        mProblem = qtText(error.what());
        if (mStyle.scale) {
            mStyle.options.recipe = mStyle.scale->table().recipe;
        }
    }
}

void StyleDraft::refitAndReport() {
    if (!mLayer) {
        return;
    }
    // An edit tries again what has failed or was canceled.
    if (mLoader && !mLoader->problem().isEmpty()) {
        mLoader.reset();
    }
    refit();
    onChange.call();
    onEdit.call();
}

// The layer refits itself too, so what happens here is no edit.
void StyleDraft::catchUp() {
    if (!mLayer || !mIsActive || mDrag) {
        return;
    }
    const Options options = usableOptions();
    const std::string fingerprint = fingerprintOf({mLayer, mValue, options});
    const auto applied = styleOf(*mLayer);
    const bool owedSuggestion = mOwesSuggestion;
    if (!owedSuggestion && applied && applied->style.fittedTo == fingerprint &&
        applied->style.options == options && applied->style.overrides == mStyle.overrides) {
        mStyle = applied->style;
        mProblem.clear();
    }
    // The layer now has the other type, which the panel's list shows only on a new page.
    if (mOwesNewPage && applied && applied->style.options == options) {
        mOwesNewPage = false;
        QTimer::singleShot(0, mLayer, &QgsMapLayer::emitStyleChanged);
    }
    if (mStyle.fittedTo != fingerprint) {
        refit();
    } else if (!mLoader || mLoader->fingerprint() != fingerprint) {
        read(options);
    }
    onChange.call();
    if (owedSuggestion && !mOwesSuggestion) {
        onEdit.call();
    }
}

}  // namespace midtone
