// Which of a layer's values a draft colors.

#include <qgsexpression.h>

#include "engine/style/conversion.h"
#include "renderer/qgis/live/layer_kinds.h"
#include "renderer/qgis/qt_values.h"
#include "ui/draft/style_draft.h"

namespace midtone {
namespace {

QSet<QString> fieldsIn(const QString& value) {
    const QgsExpression expression(value);
    return expression.hasParserError() ? QSet{value} : expression.referencedColumns();
}

}  // namespace

void StyleDraft::setField(const QString& field) {
    Options options = mWanted;
    options.values = {.field = field.toStdString()};
    // Layers that share a scale have these in common.
    if (options.refit.shared) {
        options.values.totals = mWanted.values.totals;
        options.values.hasNoFills = mWanted.values.hasNoFills;
    }
    if (mIsActive && mLayer) {
        const QString former = mValue.text();
        takeValue(options);
        if (mValue.text() != former) {
            forgetWords(fieldsIn(former) == fieldsIn(mValue.text()));
        }
        showValue(mValue);
    }
}

void StyleDraft::setValue(const ShownValue& value) {
    if (mIsActive && value != mValue) {
        forgetWords(false);
    }
    showValue(value);
}

// A scale that is meant for several values has words for them all.
void StyleDraft::forgetWords(bool keepsNames) {
    if (mFit.style.isLocked() || mWanted.values.takesAllBands() || mWanted.refit.shared) {
        return;
    }
    mWanted.recipe = withoutWordsOfValue(mWanted.recipe, keepsNames);
    for (Override& override : mFit.style.overrides) {
        override.label.reset();
    }
    std::erase_if(mFit.style.overrides, [](const Override& override) { return !override.color; });
}

void StyleDraft::showValue(const ShownValue& value) {
    if (!mIsActive || !mLayer) {
        return;
    }
    mValue = value;
    // The old scale says nothing about the new values, unless it is meant for them all.
    if (!mFit.style.isLocked() && !mWanted.values.takesAllBands() && !mWanted.refit.shared) {
        mFit.style.coloring.reset();
        mSuggestions.owe();
    }
    askAndReport();
}

// A vector layer's renderer holds its value options as one expression.
void StyleDraft::takeValue(const Options& options) {
    ValueOptions asked = options.values;
    if (!asked.field && !options.hexagons.radius) {
        asked.field = mValue.text().toStdString();
    }
    mWanted = options;
    mWanted.values = asked;
    mAsked = asked;
    mNotesOnChoice.clear();
    try {
        mValue = byLikelierReading(mWanted, mNotesOnChoice, [this](Options& own) {
            ShownValue value = kindOf(*mLayer, own).takeValue(*mLayer, own, mNotesOnChoice);
            mWanted = own;
            return value;
        });
    } catch (const std::exception&) {
        // The fit of the bare field will say what is wrong with it.
        mValue = options.hexagons.radius ? QString() : qtText(asked.field.value_or(""));
    }
}

}  // namespace midtone
