#include <span>

#include "engine/base/errors.h"
#include "plugin/qgis/processing/algorithm.h"
#include "renderer/qgis/compat.h"
#include "renderer/qgis/hexagons/point_bins.h"
#include "renderer/qgis/values/feature_value.h"

namespace midtone {
namespace {

int fieldAmong(const QgsFields& fields, std::span<const char* const> names) {
    for (const char* const name : names) {
        if (const int index = fields.lookupField(name); index >= 0) {
            return index;
        }
    }
    throw BadData("The input has no points, and no columns called longitude and latitude.");
}

class Hexbin : public Algorithm {
  public:
    [[nodiscard]] QString name() const override { return "hexbin"; }
    [[nodiscard]] QString displayName() const override { return tr("Gather points into hexagons"); }
    [[nodiscard]] QString shortHelpString() const override {
        return tr(
            "Writes the hexagons that hold points, with the count of their points and a value: "
            "that count, or the sum, mean, median, minimum or maximum of an expression.\n\nThe "
            "input is a point layer, or a table with columns called longitude and latitude. The "
            "radius runs from a center to a corner, in the units of the CRS. For hexagons of equal "
            "area, choose an equal-area CRS.");
    }
    [[nodiscard]] QgsProcessingAlgorithm* createInstance() const override { return new Hexbin(); }

  protected:
    void initAlgorithm(const QVariantMap& /*configuration*/) override {
        addParameter(
            new QgsProcessingParameterFeatureSource("INPUT", tr("Points"), {compat::kAnyTable}));
        addParameter(new QgsProcessingParameterNumber("radius", tr("Radius"), compat::kRealNumber,
                                                      {}, false, 0));
        addParameter(new QgsProcessingParameterExpression("field", tr("Value"), {}, "INPUT", true));
        addChoice("aggregate", tr("Aggregate (default: count, or the value's mean)"),
                  kEnumNames<Aggregate>, true);
        addChoice("top", tr("Top"), kEnumNames<Top>);
        addParameter(
            new QgsProcessingParameterCrs("crs", tr("CRS (default: the input's)"), {}, true));
        addParameter(
            new QgsProcessingParameterFeatureSink("OUTPUT", tr("hexagons"), compat::kPolygonLayer));
    }

    QVariantMap process(const QVariantMap& parameters, QgsProcessingContext& context,
                        QgsProcessingFeedback& feedback) override {
        const Options options = optionsIn(parameters, context);
        const auto source = input(parameters, context);
        const bool isTable = source->wkbType() == compat::kWkbNone;
        const int longitude = isTable ? fieldAmong(source->fields(), kLongitudeNames) : -1;
        const int latitude = isTable ? fieldAmong(source->fields(), kLatitudeNames) : -1;
        const QgsCoordinateReferenceSystem own =
            isTable ? QgsCoordinateReferenceSystem("EPSG:4326") : source->sourceCrs();
        const QgsCoordinateReferenceSystem chosen = parameterAsCrs(parameters, "crs", context);
        if (chosen.isValid() && !own.isValid()) {
            throw BadData(
                "The points have no CRS, so they cannot be brought into another. Assign theirs "
                "first.");
        }
        const QgsCoordinateReferenceSystem crs = chosen.isValid() ? chosen : own;
        if (crs.isGeographic()) {
            feedback.pushWarning(kUnequalAreasWarning);
        }

        QgsExpressionContext scope = createExpressionContext(parameters, context, source.get());
        PointBins points(options, options.hexagons.radius.value_or(0),
                         QgsCoordinateTransform(own, crs, context.transformContext()),
                         source->fields(), scope);
        const double total = std::max(1.0, static_cast<double>(source->featureCount()));
        double seen = 0;
        QgsFeatureIterator features = source->getFeatures({}, compat::kUnchecked);
        for (QgsFeature feature; features.nextFeature(feature) && !feedback.isCanceled();
             feedback.setProgress(100 * ++seen / total)) {
            if (isTable) {
                feature.setGeometry(
                    QgsGeometry::fromPointXY({numberIn(feature.attribute(longitude)),
                                              numberIn(feature.attribute(latitude))}));
            } else if (feature.hasGeometry() && feature.geometry().type() != compat::kPoints) {
                throw BadData(
                    "The layer holds lines or polygons, and hexagons gather points. Use their "
                    "centroids.");
            }
            scope.setFeature(feature);
            points.add(feature, scope);
        }
        return feedback.isCanceled() ? QVariantMap()
                                     : output(points.bins(), crs, parameters, context);
    }

  private:
    QVariantMap output(const Bins& bins, const QgsCoordinateReferenceSystem& crs,
                       const QVariantMap& parameters, QgsProcessingContext& context) const {
        QgsFields fields;
        fields.append(compat::fieldOf("count", QMetaType::LongLong));
        fields.append(compat::fieldOf("value", QMetaType::Double));
        QString id;
        const std::unique_ptr<QgsFeatureSink> sink(
            parameterAsSink(parameters, "OUTPUT", context, id, fields, compat::kWkbPolygon, crs));
        for (const auto& [center, count, value] : bins.hexagons()) {
            write(sink.get(), fields, polygonOf(bins.lattice().cornersOf(center)),
                  QVector<QVariant>{static_cast<qlonglong>(count),
                                    std::isnan(value) ? QVariant() : value});
        }
        styleOnLoading(context, id, [](QgsVectorLayer& layer) { styleAsHexagons(layer, "value"); });
        return {{"OUTPUT", id}};
    }
};

}  // namespace

std::unique_ptr<Algorithm> hexbinAlgorithm() {
    return std::make_unique<Hexbin>();
}

}  // namespace midtone
