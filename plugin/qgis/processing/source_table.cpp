#include "plugin/qgis/processing/source_table.h"

#include "renderer/qgis/compat.h"
#include "renderer/qgis/values/feature_value.h"

namespace midtone {

SourceTable::SourceTable(const QgsProcessingFeatureSource& source, Progress progress)
    : mSource(&source),
      mProgress(std::move(progress)),
      mCount(static_cast<double>(source.featureCount())) {
    name = source.sourceName().toStdString();
    refusesText = false;
    for (const QgsField& field : source.fields()) {
        fields.push_back({field.name().toStdString(), compat::holdsText(field)});
    }
}

std::string SourceTable::nameOf(const QString& field) const {
    const int index = mSource->fields().lookupField(field);
    return (index < 0 ? field : mSource->fields().at(index).name()).toStdString();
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
    if (mExpression.isValid()) {
        mContext.setFeature(mFeature);
        mRow << mExpression.evaluate(&mContext);
    }
    return true;
}

std::optional<double> SourceTable::number(int field) {
    const QVariant& value = mRow.at(field);
    return value.userType() == QMetaType::QString ? std::nullopt : std::optional(numberIn(value));
}

std::string_view SourceTable::text(int field) {
    mText = mRow.at(field).isNull() ? "" : mRow.at(field).toString().toStdString();
    return mText;
}

}  // namespace midtone
