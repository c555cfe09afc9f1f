// What a draft does while a handle is dragged.

#include <utility>

#include "ui/draft/style_draft.h"

namespace midtone {

void StyleDraft::drag(const std::function<void(Options&, const Scale&)>& change) {
    if (!mFit.style.scale() || !mFit.loader || !mFit.loader->values()) {
        return;
    }
    if (!mDrag) {
        mDrag = Drag{mWanted, mFit.style.coloring, mFit.style.overrides};
    }
    const Drag& start = *mDrag;
    const Options lastGood = std::exchange(mWanted, start.options);
    try {
        change(mWanted, start.coloring->scale());
        Style moved = mFit.style;
        moved.options = usableOptions();
        moved.overrides = overridesAfter(start.overrides, start.coloring->scale(),
                                         start.options.recipe, mWanted.recipe);
        mFit.style = mFit.loader->roughFit(moved);
    } catch (const std::exception&) {
        // No scale can be made at the handle's new place, so it keeps its last good one.
        mWanted = lastGood;
    }
    onChange.call();
}

void StyleDraft::drop() {
    if (const auto start = std::exchange(mDrag, std::nullopt)) {
        if (mWanted.recipe.center != start->options.recipe.center) {
            mSuggestions.leaveCenter();
        }
        askAndReport();
    }
}

}  // namespace midtone
