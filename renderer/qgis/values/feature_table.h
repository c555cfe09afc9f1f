#pragma once

#include <qgsexpression.h>
#include <qgsexpressioncontext.h>
#include <qgsfeatureiterator.h>

#include <functional>

#include "engine/base/progress.h"
#include "engine/recipe/recipe.h"
#include "engine/tables/table.h"

class QgsProcessingFeatureSource;
class QgsVectorLayer;

namespace midtone {

/// Reads QGIS's features as a table.
class FeatureTable : public Table {
  public:
    /// Starts a pass over the features, which need no other attributes than these.
    using Open = std::function<QgsFeatureIterator(const QgsAttributeList&)>;

    FeatureTable(const QgsFields& columns, Open open, double count, Progress progress);

    /// These two refer to their argument. A layer's features come without their geometry.
    FeatureTable(const QgsProcessingFeatureSource& source, Progress progress);
    explicit FeatureTable(const QgsVectorLayer& layer);

    /// Adds a last field, which has the expression for its name. Throws BadOption.
    void addExpression(const QString& text, const QgsExpressionContext& context);

    /// Skips the features that fail a test from now on.
    void keepOnly(std::function<bool(const QgsFeature&)> passes) { mPasses = std::move(passes); }

    /// Gives the feature of the present row.
    [[nodiscard]] QgsFeature& feature() noexcept { return mFeature; }

    void rewind() override;
    void rewindFor(const std::vector<int>& wanted) override;
    bool next() override;
    std::optional<double> number(int field) override;
    std::string_view text(int field) override;
    std::int64_t featureId() const override { return mFeature.id(); }

  private:
    [[nodiscard]] const QVariant& valueOf(int field);

    QgsFields mColumns;
    Open mOpen;
    Progress mProgress;
    double mCount;
    double mSeen = 0;
    std::function<bool(const QgsFeature&)> mPasses;
    QgsExpressionContext mContext;
    QgsExpression mExpression;
    QgsFeatureIterator mFeatures;
    QgsFeature mFeature;
    QgsAttributes mRow;
    std::string mText;
};

/// Names the field that a panel starts with, as the engine chooses it. Empty if there is none.
[[nodiscard]] QString startingField(const QgsVectorLayer& layer, const Recipe& recipe);
[[nodiscard]] QString startingField(Table& table, const Recipe& recipe);

}  // namespace midtone
