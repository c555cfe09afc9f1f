#include "renderer/qgis/values/expression_numbers.h"

#include <cmath>

#include "engine/base/errors.h"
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
        const std::string name = fields.at(index).name().toStdString();
        if (const auto mark = used.contains(index) ? markOfReading(mTerm, name) : std::nullopt) {
            mSources.push_back({index, {name, true, mark}});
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
        // A number that gives no result was left out by a condition.
        if (const std::string written = feature.attribute(source.index).toString().toStdString();
            !isMissing || !parseWrittenNumber(written)) {
            source.texts.add(written);
            text = text.empty() ? written : text;
        }
    }
    mMissing.add(value, text);
    mHasWords = mHasWords || (isMissing && result.userType() == QMetaType::QString);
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
        notes.push_back({text, {{"Read Them", "field", reading}}, Level::Doubtful});
    }
    for (const Source& source : mSources) {
        append(notes, source.texts.notes());
    }
    append(notes, mMissing.notes());

    return notes;
}

std::optional<DecimalMark> ExpressionNumbers::textMark() const {
    if (!mSources.empty()) {
        return mSources.front().texts.spelling().mark;
    }
    return mHasWords ? std::optional(DecimalMark::Point) : std::nullopt;
}

}  // namespace midtone
