#pragma once

#include <qgsprocessingutils.h>

#include "engine/base/progress.h"
#include "engine/tables/table.h"

namespace midtone {

/// Reads an algorithm's input as a table. It refers to the source.
class SourceTable : public Table {
  public:
    SourceTable(const QgsProcessingFeatureSource& source, Progress progress);

    /// Adds a last field, which has the expression for its name. Throws BadOption.
    void addExpression(const QString& text, const QgsExpressionContext& context);
    /// Gives the feature of the present row.
    [[nodiscard]] QgsFeature& feature() noexcept { return mFeature; }

    void rewind() override;
    bool next() override;
    std::optional<double> number(int field) override;
    std::string_view text(int field) override;
    std::int64_t featureId() const override { return mFeature.id(); }

  private:
    [[nodiscard]] const QVariant& valueOf(int field);

    const QgsProcessingFeatureSource* mSource;
    Progress mProgress;
    double mCount;
    double mSeen = 0;
    QgsExpressionContext mContext;
    QgsExpression mExpression;
    QgsFeatureIterator mFeatures;
    QgsFeature mFeature;
    QgsAttributes mRow;
    std::string mText;
};

}  // namespace midtone
