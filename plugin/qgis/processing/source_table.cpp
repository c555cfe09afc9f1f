#include "plugin/qgis/processing/source_table.h"

#include "renderer/qgis/compat.h"
#include "renderer/qgis/values/feature_value.h"

namespace midtone {

SourceTable::SourceTable(const QgsProcessingFeatureSource& source, Progress progress)
    : mSource(&source),
      mProgress(std::move(progress)),
      mCount(static_cast<double>(source.featureCount())) {
    name = source.sourceName().toStdString();

    for (const QgsField& field : source.fields()) {
        fields.push_back(
            {field.name().toStdString(), compat::holdsText(field), field.alias().toStdString()});
    }
}

void SourceTable::addExpression(const QString& text, const QgsExpressionContext& context) {
    mContext = context;
    mExpression = preparedExpression(mSource->fields(), text, mContext);
    fields.push_back({text.toStdString(), true});
}

void SourceTable::rewind() {
    mFeatures = mSource->getFeatures({}, compat::kUnchecked);
    mSeen = 0;
}

bool SourceTable::next() {
    mProgress(++mSeen < mCount ? mSeen / mCount : 1);
    if (!mFeatures.nextFeature(mFeature)) {
        return false;
    }
    mRow = mFeature.attributes();
    return true;
}

const QVariant& SourceTable::valueOf(int field) {
    // Only now, since the row may have been given a point.
    if (field == mRow.size()) {
        mContext.setFeature(mFeature);
        mRow << mExpression.evaluate(&mContext);
    }
    return mRow.at(field);
}

std::optional<double> SourceTable::number(int field) {
    const QVariant& value = valueOf(field);
    return value.userType() == QMetaType::QString ? std::nullopt : std::optional(numberIn(value));
}

std::string_view SourceTable::text(int field) {
    mText = valueOf(field).isNull() ? "" : valueOf(field).toString().toStdString();
    return mText;
}

}  // namespace midtone
