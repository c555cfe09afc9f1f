// What a draft has to say of its fit, and the remedies that it offers.

#include <qgsrasterlayer.h>

#include <QTimer>

#include "engine/fit/hints.h"
#include "engine/fit/scale_hints.h"
#include "engine/survey/survey.h"
#include "renderer/qgis/draw/page_fit.h"
#include "renderer/qgis/draw/renderer_conversion.h"
#include "ui/draft/style_draft.h"

namespace midtone {

Notes StyleDraft::notes() const {
    if (mFit.stage() == FitStage::Failed) {
        return {{(mFit.style.scale() ? tr("%1 The map keeps its last scale.").arg(mFit.problem)
                                     : mFit.problem)
                     .toStdString()}};
    }
    Notes notes = mPaletteFile.colors == mWanted.recipe.colors ? mPaletteFile.notes : Notes();
    if (mFit.style.scale() && mFit.loader && mFit.loader->values()) {
        append(notes, hintsOn(*mFit.style.scale(), *mFit.loader->values()));
        append(notes, mNotesOnChoice);
        append(notes, notesFor(mWanted.recipe, mFit.loader->notes()));
        // The scale may be that of other values while they are being read.
        if (mFit.stage() == FitStage::Fitted) {
            append(notes, crowdingNotes(*mFit.style.scale(), *mFit.loader->values()));
            append(notes, fewClassesNotes(*mFit.style.scale(), *mFit.loader->values()));
            append(notes, notesOnOverrides(*mFit.style.scale(), mFit.style.overrides));
        }
    }
    if (isFittedByPage(mFit.style) && !mFit.style.overrides.empty() &&
        !methodOf(mWanted.recipe).isManual()) {
        notes.push_back(
            {tr("Each layout map has breaks of its own, and so not the labels and colors "
                "that you gave these classes.")
                 .toStdString()});
    }
    // A locked scale leaves out what it did when it was fitted, whatever is found now.
    std::erase_if(notes, [this](const Note& note) {
        return mFit.stage() == FitStage::Locked && !note.remedies.empty();
    });
    return notes;
}

std::string StyleDraft::faultyOption() const {
    return mFit.stage() == FitStage::Failed && mFault.problem == mFit.problem ? mFault.option : "";
}

void StyleDraft::applyRemedy(const Remedy& remedy) {
    if (Style& style = mFit.style; remedy.option == kUnusedOverrides && style.scale()) {
        style.overrides = withoutUnusedOverrides(*style.scale(), style.overrides);
        askAndReport();
        return;
    }
    if (auto* const raster = qobject_cast<QgsRasterLayer*>(mLayer);
        raster != nullptr && remedy.option.empty()) {
        // Later, since the panel then replaces this page.
        QTimer::singleShot(0, raster, [raster, band = mValue.number()] {
            showAsCategories(*raster, band);
            raster->emitStyleChanged();
        });
        return;
    }
    const bool isOfValues = remedy.option != "method" && remedy.option != "classes";
    if (isOfValues) {
        mSuggestions.owe();
    }
    // The chosen remedy may change no option, if the map already shows that reading. Its note must
    // go all the same.
    edit([&](Options& options) {
        options.values = isOfValues ? mAsked.value_or(options.values) : options.values;
        setOrResetOption(options, remedy.option, remedy.value);
        mNotesOnChoice = isOfValues ? Notes() : mNotesOnChoice;
    });
    onChange.call();
    onNewValue.call();
}

}  // namespace midtone
