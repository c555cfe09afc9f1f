#include <qgsexpressioncontextutils.h>
#include <qgsvectorlayer.h>
#include <qgsvectorlayerfeatureiterator.h>

#include <QElapsedTimer>
#include <optional>

#include "engine/base/errors.h"
#include "engine/cells/tally.h"
#include "engine/tables/number_column.h"
#include "renderer/gdal/shape_thumbnail.h"
#include "renderer/gdal/true_area.h"
#include "renderer/qgis/compat.h"
#include "renderer/qgis/qt_values.h"
#include "renderer/qgis/sources/layer_source.h"
#include "renderer/qgis/values/feature_value.h"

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

/// The numbers that an expression gives, and what it gives in their place.
class Numbers {
  public:
    explicit Numbers(const QgsExpression& expression)
        : mTerm(expression.expression()), mGuess(mTerm.toStdString(), true) {}

    double take(const QVariant& result) {
        const double value = numberIn(result);
        const std::string text =
            result.userType() == QMetaType::QString ? result.toString().toStdString() : "";
        if (!text.empty()) {
            mGuess.add(text);
        }
        mMissing.add(value, text);
        return value;
    }

    /// Throws BadData if QGIS has passed over numbers, or misread them.
    void check() const {
        if (!mGuess.isPlain()) {
            throw BadData(
                "{} gives numbers as text with commas or spaces, which QGIS does not read. With a "
                "decimal comma, use {}. With a decimal point, use {}.",
                mTerm.toStdString(), readingAsNumber(mTerm, DecimalMark::Comma).toStdString(),
                readingAsNumber(mTerm, DecimalMark::Point).toStdString());
        }
    }

    [[nodiscard]] const MissingCount& missing() const noexcept { return mMissing; }

  private:
    QString mTerm;
    DecimalGuess mGuess;
    MissingCount mMissing;
};

class VectorSource : public LayerSource {
  public:
    VectorSource(const QgsVectorLayer& layer, const QString& value, const Options& options)
        : mFeatures(&layer),
          mContext(QgsExpressionContextUtils::globalProjectLayerScopes(&layer)),
          mValue(preparedExpression(layer.fields(), value, mContext)),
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
        Numbers weights(mWeight);
        Distribution distribution;
        QElapsedTimer timer;
        timer.start();
        bool owesEstimate = estimate != nullptr;
        forEachFeature(areas || mWeight.needsGeometry(), progress,
                       [&](const QgsFeature& feature, double value) {
                           if (!std::isnan(value)) {
                               const double weight = areas ? areas->of(ogrShapeOf(feature).get())
                                                     : isWeighted
                                                         ? weights.take(mWeight.evaluate(&mContext))
                                                         : 1;
                               tally.add(&value, 1, nullptr, isWeighted ? &weight : nullptr);
                           }
                           if (owesEstimate && timer.hasExpired(kMillisecondsBeforeEstimate)) {
                               owesEstimate = false;
                               distribution = tally.distribution();
                               estimate(distribution);
                           }
                       });
        mValues.check();
        weights.check();
        distribution.merge(tally.distribution());
        if (distribution.isEmpty() && !mFirstProblem.isEmpty()) {
            throw BadData("The values of {} are not numbers ({}). Choose a numeric field.",
                          mValue.expression().toStdString(), mFirstProblem.toStdString());
        }
        return {std::move(distribution), mValues.missing().notes()};
    }

    Thumbnail thumbnail(PictureSize largest, const Progress& progress) override {
        OGREnvelope box;
        box.Merge(mExtent.xMinimum(), mExtent.yMinimum());
        box.Merge(mExtent.xMaximum(), mExtent.yMaximum());
        ShapeThumbnail map(box, &mCrs, largest);
        forEachFeature(true, progress, [&map](const QgsFeature& feature, double value) {
            map.draw(ogrShapeOf(feature), value);
        });
        return map.finish();
    }

  private:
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
            const double value = mValues.take(result);
            if (std::isnan(value) && mFirstProblem.isEmpty()) {
                mFirstProblem = result.isNull() ? mValue.evalErrorString()
                                                : "one is \"" + result.toString() + "\"";
            }
            visit(feature, value);
        }
    }

    QgsVectorLayerFeatureSource mFeatures;
    QgsFeatureRequest mRequest;
    QgsExpressionContext mContext;
    QgsExpression mValue;
    Numbers mValues{mValue};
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
