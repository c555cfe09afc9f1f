#include "renderer/qgis/values/expression_numbers.h"

#include <cmath>

#include "engine/base/errors.h"
#include "engine/base/number_text.h"
#include "engine/tables/qgis_expression.h"
#include "renderer/qgis/qt_values.h"
#include "renderer/qgis/values/feature_value.h"

namespace midtone {
namespace {

std::string nameIn(const QgsExpression& expression) {
    return (expression.isField() ? *expression.referencedColumns().constBegin()
                                 : expression.expression())
        .toStdString();
}

}  // namespace

ExpressionNumbers::ExpressionNumbers(const QgsExpression& expression, const QgsFields& fields)
    : mTerm(expression.expression().toStdString()), mTexts(nameIn(expression), true, std::nullopt) {
    const QSet<int> used =
        expression.isField() ? QSet<int>() : expression.referencedAttributeIndexes(fields);
    for (int index = 0; index < fields.count(); ++index) {
        if (const QString name = fields.at(index).name(); used.contains(index)) {
            Source& source = mSources.emplace_back(Source{index, name});
            if (const auto mark = markOfReading(mTerm, name.toStdString())) {
                source.texts.emplace(name.toStdString(), true, mark);
            }
        }
    }
}

double ExpressionNumbers::take(const QVariant& result, const QgsFeature& feature) {
    const double value = numberIn(result);
    const bool isMissing = std::isnan(value);
    std::string text =
        result.userType() == QMetaType::QString ? result.toString().toStdString() : "";
    if (!text.empty()) {
        mTexts.add(text);
        mHasTexts = true;
    }
    for (Source& source : mSources) {
        const QVariant own = feature.attribute(source.index);
        if (!isMissing) {
            source.fills.add(numberIn(own));
        }
        // A number that gives no result was left out by a condition.
        if (const std::string written = source.texts ? own.toString().toStdString() : "";
            source.texts && (!isMissing || !takenApart(written))) {
            source.texts->add(written);
            text = text.empty() ? written : text;
        }
    }
    mMissing.add(value, text);
    mFills.add(value);
    mHasNumbers = mHasNumbers || !isMissing;
    return value;
}

void ExpressionNumbers::checkMarks() const {
    mTexts.checkUnits();
    if (!mTexts.hasPlainDigits()) {
        throw BadData(
            "{} gives numbers as text with commas or spaces, which QGIS does not read. With a "
            "decimal comma, use {}. With a decimal point, use {}.",
            mTerm, readingAsNumber(mTerm, mTexts.spellingWith(DecimalMark::Comma)),
            readingAsNumber(mTerm, mTexts.spellingWith(DecimalMark::Point)));
    }
}

Notes ExpressionNumbers::notes() const {
    Notes notes;
    const Spelling spelling = mHasTexts ? mTexts.spelling() : Spelling();
    if (mTexts.isPlain()) {
        notes = mTexts.notes();
    } else {
        const std::string reading = readingAsNumber(mTerm, spelling);
        const std::string text = fmt::format(
            "QGIS leaves out the numbers in {} that have a flag, a unit or brackets. To read "
            "them, use {}.",
            mTerm, reading);
        if (!mHasNumbers) {
            throw BadData(text);
        }
        notes.push_back({text, Remedy{"Read Them", "field", reading}});
    }
    for (const Source& source : mSources) {
        append(notes, source.texts ? source.texts->notes() : Notes());
    }
    append(notes, mMissing.notes());
    append(notes, notesOnFills());
    return notes;
}

Notes ExpressionNumbers::notesOnFills() const {
    Notes notes = fillNotes(mFills.fills());
    // A ratio or a factor hides a fill value, but its field still shows it.
    for (auto source = mSources.begin(); source != mSources.end() && notes.empty(); ++source) {
        auto fills = source->fills.fills();
        std::erase_if(fills, [this](double fill) {
            return mTerm.find(shortestText(std::abs(fill))) != std::string::npos;
        });
        notes = fillNotes(fills);
        for (Note& note : notes) {
            note.text.insert(0, fmt::format("In {}, ", source->name.toStdString()));
            note.remedy = {leavingOut(fills, {}).title, "where",
                           fmt::format("{} NOT IN ({})",
                                       QgsExpression::quotedColumnRef(source->name).toStdString(),
                                       leavingOut(fills, {}).value)};
        }
    }
    return notes;
}

}  // namespace midtone
