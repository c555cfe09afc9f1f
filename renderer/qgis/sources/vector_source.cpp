#include <qgsexpressioncontextutils.h>
#include <qgsvectorlayer.h>
#include <qgsvectorlayerfeatureiterator.h>

#include <QElapsedTimer>
#include <optional>

#include "engine/base/errors.h"
#include "engine/cells/tally.h"
#include "engine/tables/row_survey.h"
#include "renderer/gdal/shape_thumbnail.h"
#include "renderer/gdal/true_area.h"
#include "renderer/qgis/compat.h"
#include "renderer/qgis/qt_values.h"
#include "renderer/qgis/sources/layer_source.h"
#include "renderer/qgis/values/expression_numbers.h"
#include "renderer/qgis/values/feature_table.h"
#include "renderer/qgis/values/feature_value.h"
#include "renderer/qgis/values/layer_file.h"
#include "renderer/qgis/values/operands.h"
#include "renderer/qgis/values/provider_grid.h"

namespace midtone {
namespace {

constexpr int kMillisecondsBeforeEstimate = 600;

std::unique_ptr<OGRGeometry> ogrShapeOf(const QgsFeature& feature) {
    const QByteArray bytes = feature.geometry().asWkb();
    OGRGeometry* geometry = nullptr;
    OGRGeometryFactory::createFromWkb(bytes.constData(), nullptr, &geometry,
                                      static_cast<std::size_t>(bytes.size()));
    return std::unique_ptr<OGRGeometry>(geometry);
}

Origin originOf(const QgsVectorLayer& layer, const QString& value, ValueOptions options) {
    // A style of format 1 has only the value, and anyone may have changed that in a saved one.
    if (!options.field ||
        !value.contains(qtText(*options.field).section('"', 0, 0), Qt::CaseInsensitive)) {
        options = {.field = value.toStdString(),
                   .totals = options.totals,
                   .hasNoFills = options.hasNoFills};
    }
    Origin origin = Origin::of(ValueKind::Features, options, fileOf(layer).toStdString());
    for (auto* const name : {&origin.options.field, &origin.options.divideBy}) {
        const int index = *name ? layer.fields().lookupField(qtText(**name)) : -1;
        origin.isExpression = origin.isExpression || (*name && index < 0);
        *name = index >= 0 ? layer.fields().at(index).name().toStdString() : *name;
    }
    if (const auto type = layer.geometryType();
        type == compat::kPoints || type == compat::kPolygons) {
        origin.geometry = type == compat::kPoints ? Geometry::Point : Geometry::Polygon;
    } else if (type == compat::kLines) {
        origin.geometry = Geometry::Line;
    }
    return origin;
}

class VectorSource : public LayerSource {
  public:
    VectorSource(const QgsVectorLayer& layer, const QString& value, const Options& options)
        : mFeatures(&layer),
          mContext(QgsExpressionContextUtils::globalProjectLayerScopes(&layer)),
          mFields(layer.fields()),
          mValue(preparedExpression(mFields, value, mContext)),
          mCrs(gdalCrs(layer.crs())),
          mCount(static_cast<double>(layer.featureCount())),
          mExtent(layer.extent()),
          mOptions(options.values),
          mOrigin(originOf(layer, value, options.values)) {
        if (mOptions.where) {
            mWhere = preparedExpression(mFields, qtText(*mOptions.where), mContext);
        }
        if (const auto weight = weightToRead(options.recipe); weight == kAreaWeight) {
            mWeighsByArea = true;
        } else if (weight) {
            mWeight = preparedExpression(layer.fields(), qtText(*weight), mContext);
        }
        if (options.refit.scope == Scope::SelectedFeatures) {
            if (layer.selectedFeatureCount() == 0) {
                throw BadData("No feature is selected. Select some, or fit the whole layer.");
            }
            mRequest.setFilterFids(layer.selectedFeatureIds());
            mCount = layer.selectedFeatureCount();
            mExtent = layer.boundingBoxOfSelected();
        } else if (options.refit.extent) {
            mExtent = extentOf(options.refit);
            mRequest.setFilterRect(mExtent).setFlags(compat::kExactIntersect);
        }
    }

    Gathered gather(const Progress& progress, const Estimate& estimate) override {
        const auto areas = mWeighsByArea ? std::optional(PolygonAreas(&mCrs)) : std::nullopt;

        FeatureTable table = tableOf(areas || mWeight.needsGeometry(), progress);
        Operands operands(mValue, mFields, mOptions);
        RowSurvey survey(table, mOptions, operands.names());
        const ExpressionNumbers noValues(mValue, mFields);
        const ExpressionNumbers noWeights(mWeight, mFields);
        ExpressionNumbers values = noValues;
        ExpressionNumbers weights = noWeights;
        Origin origin = mOrigin;
        const bool isOneField = mValue.isField() || operands.names().empty();
        if (isOneField) {
            origin.addFormat({});
        }
        Distribution distribution;
        QElapsedTimer timer;
        timer.start();
        bool owesEstimate = estimate != nullptr;
        mResults.clear();
        const auto pass = [&] {
            Tally tally;
            distribution = {};
            distribution.setOrigin(origin);
            values = noValues;
            weights = noWeights;
            for (table.rewindFor(survey.fields()); table.next();) {
                if (survey.isTotal()) {
                    continue;
                }
                const QgsFeature& feature = table.feature();
                const double value =
                    survey.take(values.take(resultOf(feature), feature), operands.of(feature));
                count(value, feature, areas, weights, tally);
                if (owesEstimate && timer.hasExpired(kMillisecondsBeforeEstimate)) {
                    owesEstimate = false;
                    distribution.merge(tally.distribution());
                    estimate(distribution);
                }
            }
            owesEstimate = false;
            values.checkMarks();
            weights.checkMarks();
            distribution.merge(tally.distribution());
        };
        const auto amount = [&] { return amountOf(table.feature(), operands); };
        const auto& used = operands.indexes();
        const Notes found = survey.settle(
            {pass, amount, {used.begin(), used.begin() + (used.empty() ? 0 : 1)}, !isOneField});
        if (distribution.isEmpty() && !mFirstProblem.isEmpty() && !values.hasUnreadNumbers()) {
            throw BadData("The values of {} are not numbers ({}). Choose a numeric field.",
                          mValue.expression().toStdString(), mFirstProblem.toStdString());
        }
        Notes notes = values.notes();
        append(notes, found);
        if (weights.hasUnreadNumbers()) {
            notes.push_back({weights.notes().front().text, {}, Level::Doubtful});
        }
        survey.describe(origin);
        origin.textMark = values.textMark();
        distribution.setOrigin(std::move(origin));
        return {std::move(distribution), notes};
    }

    Thumbnail thumbnail(PictureSize largest, const Progress& progress) override {
        OGREnvelope box;
        box.Merge(mExtent.xMinimum(), mExtent.yMinimum());
        box.Merge(mExtent.xMaximum(), mExtent.yMaximum());
        ShapeThumbnail map(box, &mCrs, largest);
        FeatureTable table = tableOf(true, progress);
        for (table.rewindFor({}); table.next();) {
            map.draw(ogrShapeOf(table.feature()), numberIn(resultFor(table.feature())));
        }
        return map.finish();
    }

  private:
    /// Its rows are the features that `where` keeps.
    [[nodiscard]] FeatureTable tableOf(bool needsGeometry, const Progress& progress) {
        const auto open = [this, needsGeometry](const QgsAttributeList& wanted) {
            QgsFeatureRequest request = mRequest;
            QSet<QString> names = mValue.referencedColumns() + mWeight.referencedColumns() +
                                  mWhere.referencedColumns();
            for (const int index : wanted) {
                names << mFields.at(index).name();
            }
            request.setSubsetOfAttributes(names, mFields);
            if (!needsGeometry && !mValue.needsGeometry() && request.filterRect().isNull()) {
                request.setFlags(request.flags() | compat::kNoGeometry);
            }
            return mFeatures.getFeatures(request);
        };
        FeatureTable table(mFields, open, mCount, progress);
        if (mWhere.isValid()) {
            table.keepOnly([this](const QgsFeature& feature) {
                mContext.setFeature(feature);
                return mWhere.evaluate(&mContext).toBool();
            });
        }
        return table;
    }

    void count(double value, const QgsFeature& feature, const std::optional<PolygonAreas>& areas,
               ExpressionNumbers& weights, Tally& tally) {
        if (std::isnan(value)) {
            return;
        }
        if (!areas && !mWeight.isValid()) {
            tally.add(&value, 1);
            return;
        }
        mContext.setFeature(feature);
        const double weight = areas ? areas->of(ogrShapeOf(feature).get())
                                    : weights.take(mWeight.evaluate(&mContext), feature);
        tally.add(&value, 1, nullptr, &weight);
    }

    /// Of a ratio, only the first field adds up.
    double amountOf(const QgsFeature& feature, Operands& operands) {
        const double value = numberIn(resultOf(feature));
        return std::isnan(value) || operands.names().size() < 2 ? value : operands.of(feature)[0];
    }

    /// An expression may be slow, and the search for totals reads a short layer again.
    QVariant resultOf(const QgsFeature& feature) {
        constexpr int kMostResults = 10'000;
        if (const auto known = mResults.constFind(feature.id()); known != mResults.constEnd()) {
            return *known;
        }
        QVariant result = resultFor(feature);
        if (!mValue.isField() && mResults.size() < kMostResults) {
            mResults.insert(feature.id(), result);
        }
        return result;
    }

    QVariant resultFor(const QgsFeature& feature) {
        mContext.setFeature(feature);
        QVariant result = mValue.evaluate(&mContext);
        if (mFirstProblem.isEmpty() && std::isnan(numberIn(result))) {
            mFirstProblem =
                result.isNull() ? mValue.evalErrorString() : "one is \"" + result.toString() + "\"";
        }
        return result;
    }

    QgsVectorLayerFeatureSource mFeatures;
    QgsFeatureRequest mRequest;
    QgsExpressionContext mContext;
    QgsFields mFields;
    QgsExpression mValue;
    QgsExpression mWeight;
    QgsExpression mWhere;
    bool mWeighsByArea = false;
    OGRSpatialReference mCrs;
    double mCount;
    QgsRectangle mExtent;
    ValueOptions mOptions;
    Origin mOrigin;
    QString mFirstProblem;
    QHash<QgsFeatureId, QVariant> mResults;
};

}  // namespace

std::unique_ptr<LayerSource> vectorSource(const QgsVectorLayer& layer, const QString& value,
                                          const Options& options) {
    return std::make_unique<VectorSource>(layer, value, options);
}

}  // namespace midtone
