#include "renderer/qgis/values/feature_table.h"

#include <qgsprocessingutils.h>
#include <qgsvectorlayer.h>

#include "engine/tables/default_field.h"
#include "renderer/qgis/compat.h"
#include "renderer/qgis/qt_values.h"
#include "renderer/qgis/values/feature_value.h"

namespace midtone {

FeatureTable::FeatureTable(const QgsFields& columns, Open open, double count, Progress progress)
    : mColumns(columns), mOpen(std::move(open)), mProgress(std::move(progress)), mCount(count) {
    for (const QgsField& field : columns) {
        fields.push_back(
            {field.name().toStdString(), compat::holdsText(field), field.alias().toStdString()});
    }
}

FeatureTable::FeatureTable(const QgsProcessingFeatureSource& source, Progress progress)
    : FeatureTable(
          source.fields(),
          [&source](const QgsAttributeList&) { return source.getFeatures({}, compat::kUnchecked); },
          static_cast<double>(source.featureCount()), std::move(progress)) {
    name = source.sourceName().toStdString();
}

FeatureTable::FeatureTable(const QgsVectorLayer& layer)
    : FeatureTable(
          layer.fields(),
          [&layer](const QgsAttributeList& wanted) {
              return layer.getFeatures(
                  QgsFeatureRequest().setFlags(compat::kNoGeometry).setSubsetOfAttributes(wanted));
          },
          0, ignoreProgress) {
    name = layer.name().toStdString();
    for (const int key : layer.primaryKeyAttributes()) {
        fields.at(static_cast<std::size_t>(key)).isKey = true;
    }
}

void FeatureTable::addExpression(const QString& text, const QgsExpressionContext& context) {
    mContext = context;
    mExpression = preparedExpression(mColumns, text, mContext);
    fields.push_back({text.toStdString(), true});
}

void FeatureTable::rewind() {
    mFeatures = mOpen(mColumns.allAttributesList());
    mSeen = 0;
}

void FeatureTable::rewindFor(const std::vector<int>& wanted) {
    mFeatures = mOpen(QgsAttributeList(wanted.begin(), wanted.end()));
    mSeen = 0;
}

bool FeatureTable::next() {
    do {
        ++mSeen;
        mProgress(mCount > 0 ? std::min(1.0, mSeen / mCount) : 0);
        if (!mFeatures.nextFeature(mFeature)) {
            return false;
        }
    } while (mPasses && !mPasses(mFeature));
    mRow = mFeature.attributes();
    return true;
}

const QVariant& FeatureTable::valueOf(int field) {
    // The expression is evaluated only now, since the row may have been given a point by its
    // columns.
    if (field == mRow.size()) {
        mContext.setFeature(mFeature);
        mRow << mExpression.evaluate(&mContext);
    }
    return mRow.at(field);
}

std::optional<double> FeatureTable::number(int field) {
    const QVariant& value = valueOf(field);
    return value.userType() == QMetaType::QString ? std::nullopt : std::optional(numberIn(value));
}

std::string_view FeatureTable::text(int field) {
    mText = valueOf(field).isNull() ? "" : valueOf(field).toString().toStdString();
    return mText;
}

QString startingField(const QgsVectorLayer& layer, const Recipe& recipe) {
    FeatureTable table(layer);
    return startingField(table, recipe);
}

QString startingField(Table& table, const Recipe& recipe) {
    try {
        return qtText(defaultField(table, recipe));
    } catch (const std::exception&) {
        return {};
    }
}

}  // namespace midtone
