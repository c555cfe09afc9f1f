#include <qgsexpressioncontextutils.h>
#include <qgsvectorlayer.h>
#include <qgsvectorlayerfeatureiterator.h>

#include <QElapsedTimer>
#include <optional>

#include "engine/base/errors.h"
#include "engine/cells/tally.h"
#include "engine/survey/total_row.h"
#include "renderer/gdal/shape_thumbnail.h"
#include "renderer/gdal/true_area.h"
#include "renderer/qgis/compat.h"
#include "renderer/qgis/qt_values.h"
#include "renderer/qgis/sources/layer_source.h"
#include "renderer/qgis/values/expression_numbers.h"
#include "renderer/qgis/values/feature_value.h"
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

class VectorSource : public LayerSource {
  public:
    VectorSource(const QgsVectorLayer& layer, const QString& value, const Options& options)
        : mFeatures(&layer),
          mContext(QgsExpressionContextUtils::globalProjectLayerScopes(&layer)),
          mFields(layer.fields()),
          mValue(preparedExpression(mFields, value, mContext)),
          mCrs(gdalCrs(layer.crs())),
          mCount(static_cast<double>(layer.featureCount())),
          mExtent(layer.extent()) {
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
        mRequest.setSubsetOfAttributes(mValue.referencedColumns() + mWeight.referencedColumns(),
                                       layer.fields());
    }

    Gathered gather(const Progress& progress, const Estimate& estimate) override {
        const auto areas = mWeighsByArea ? std::optional(PolygonAreas(&mCrs)) : std::nullopt;
        const bool isWeighted = areas || mWeight.isValid();
        Tally tally;
        ExpressionNumbers values(mValue, mFields);
        ExpressionNumbers weights(mWeight, mFields);
        TotalWatch totals;
        Distribution distribution;
        QElapsedTimer timer;
        timer.start();
        bool owesEstimate = estimate != nullptr;
        forEachFeature(areas || mWeight.needsGeometry(), progress,
                       [&](const QgsFeature& feature, const QVariant& result) {
                           const double value = values.take(result, feature);
                           totals.add(value, feature.id());
                           if (!std::isnan(value)) {
                               const double weight =
                                   areas        ? areas->of(ogrShapeOf(feature).get())
                                   : isWeighted ? weights.take(mWeight.evaluate(&mContext), feature)
                                                : 1;
                               tally.add(&value, 1, nullptr, isWeighted ? &weight : nullptr);
                           }
                           if (owesEstimate && timer.hasExpired(kMillisecondsBeforeEstimate)) {
                               owesEstimate = false;
                               distribution = tally.distribution();
                               estimate(ofFeatures(distribution));
                           }
                       });
        values.checkMarks();
        weights.checkMarks();
        distribution.merge(tally.distribution());
        if (distribution.isEmpty() && !mFirstProblem.isEmpty() && !values.hasUnreadNumbers()) {
            throw BadData("The values of {} are not numbers ({}). Choose a numeric field.",
                          mValue.expression().toStdString(), mFirstProblem.toStdString());
        }
        Notes notes = values.notes();
        append(notes, totals.notes([this](std::int64_t id) { return textsOf(id); }));
        if (weights.hasUnreadNumbers()) {
            notes.push_back({weights.notes().front().text});
        }
        return {ofFeatures(std::move(distribution)), notes};
    }

    Thumbnail thumbnail(PictureSize largest, const Progress& progress) override {
        OGREnvelope box;
        box.Merge(mExtent.xMinimum(), mExtent.yMinimum());
        box.Merge(mExtent.xMaximum(), mExtent.yMaximum());
        ShapeThumbnail map(box, &mCrs, largest);
        forEachFeature(true, progress, [&map](const QgsFeature& feature, const QVariant& result) {
            map.draw(ogrShapeOf(feature), numberIn(result));
        });
        return map.finish();
    }

  private:
    [[nodiscard]] std::vector<TotalWatch::Cell> textsOf(QgsFeatureId id) {
        QgsFeature feature;
        mFeatures.getFeatures(QgsFeatureRequest(id).setFlags(compat::kNoGeometry))
            .nextFeature(feature);
        std::vector<TotalWatch::Cell> cells;
        for (int i = 0; feature.isValid() && i < mFields.count(); ++i) {
            if (compat::holdsText(mFields.at(i))) {
                cells.push_back({mFields.at(i).name().toStdString(),
                                 feature.attribute(i).toString().toStdString()});
            }
        }
        return cells;
    }

    template <typename Visit>
    void forEachFeature(bool needsGeometry, const Progress& progress, Visit visit) {
        QgsFeatureRequest request = mRequest;
        if (!needsGeometry && !mValue.needsGeometry() && request.filterRect().isNull()) {
            request.setFlags(request.flags() | compat::kNoGeometry);
        }
        double seen = 0;
        QgsFeatureIterator features = mFeatures.getFeatures(request);
        for (QgsFeature feature; features.nextFeature(feature); ++seen) {
            progress(seen < mCount ? seen / mCount : 0);
            mContext.setFeature(feature);
            const QVariant result = mValue.evaluate(&mContext);
            if (mFirstProblem.isEmpty() && std::isnan(numberIn(result))) {
                mFirstProblem = result.isNull() ? mValue.evalErrorString()
                                                : "one is \"" + result.toString() + "\"";
            }
            visit(feature, result);
        }
    }

    QgsVectorLayerFeatureSource mFeatures;
    QgsFeatureRequest mRequest;
    QgsExpressionContext mContext;
    QgsFields mFields;
    QgsExpression mValue;
    QgsExpression mWeight;
    bool mWeighsByArea = false;
    OGRSpatialReference mCrs;
    double mCount;
    QgsRectangle mExtent;
    QString mFirstProblem;
};

}  // namespace

std::unique_ptr<LayerSource> vectorSource(const QgsVectorLayer& layer, const QString& value,
                                          const Options& options) {
    return std::make_unique<VectorSource>(layer, value, options);
}

}  // namespace midtone
