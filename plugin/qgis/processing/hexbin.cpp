#include "engine/hexagons/hexbin.h"
#include "engine/base/errors.h"
#include "plugin/qgis/processing/algorithm.h"
#include "plugin/qgis/processing/source_table.h"
#include "renderer/qgis/compat.h"
#include "renderer/qgis/hexagons/point_bins.h"

namespace midtone {
namespace {

bool addPointsOf(const QgsGeometry& geometry, std::vector<Point>& points) {
    if (!geometry.isNull() && geometry.type() != compat::kPoints) {
        return false;
    }
    for (auto vertex = geometry.vertices_begin(); vertex != geometry.vertices_end(); ++vertex) {
        points.push_back({(*vertex).x(), (*vertex).y()});
    }
    return true;
}

class Hexbin : public Algorithm {
  public:
    QString name() const override { return "hexbin"; }
    QString displayName() const override { return tr("Gather points into hexagons"); }
    QString shortHelpString() const override {
        return tr(
            "Writes the hexagons that hold points, with the count of their points and a value: "
            "that count, or the sum, mean, median, minimum or maximum of an expression.\n\nThe "
            "input is a point layer, or a table with columns called longitude and latitude. The "
            "radius runs from a center to a corner, in the units of the CRS. For hexagons of equal "
            "area, choose an equal-area CRS.");
    }
    QgsProcessingAlgorithm* createInstance() const override { return new Hexbin(); }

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
        addOptions({"decimal"});
        addParameter(
            new QgsProcessingParameterFeatureSink("OUTPUT", tr("hexagons"), compat::kPolygonLayer));
    }

    QVariantMap process(const QVariantMap& parameters, QgsProcessingContext& context,
                        QgsProcessingFeedback& feedback) override {
        Options options = optionsIn(parameters, context);
        const auto source = input(parameters, context);
        const bool isTable = source->wkbType() == compat::kWkbNone;

        const QgsCoordinateReferenceSystem own =
            isTable ? QgsCoordinateReferenceSystem("EPSG:4326") : source->sourceCrs();
        const QgsCoordinateReferenceSystem chosen = parameterAsCrs(parameters, "crs", context);
        if (chosen.isValid() && !own.isValid()) {
            throw BadData(
                "The points have no CRS, so they cannot be brought into another. Assign theirs "
                "first.");
        }
        const QgsCoordinateReferenceSystem crs = chosen.isValid() ? chosen : own;
        const QgsCoordinateTransform toMap(own, crs, context.transformContext());
        SourceTable table(*source, progressOf(feedback));
        if (auto& field = options.values.field;
            field && source->fields().lookupField(qtText(*field)) < 0) {
            table.addExpression(qtText(*field),
                                createExpressionContext(parameters, context, source.get()));
        } else if (field) {
            field = table.nameOf(qtText(*field));
        }
        PointAccess access{nullptr, [&toMap](Point& point) { return project(toMap, point); },
                           crs.isGeographic()};
        if (!isTable) {
            access.readGeometry = [&table](std::vector<Point>& points) {
                return addPointsOf(table.feature().geometry(), points);
            };
        } else if (table.fields.size() > static_cast<std::size_t>(source->fields().count())) {
            // The expression may ask for it.
            access.onPointOfColumns = [&table](Point point) {
                table.feature().setGeometry(QgsGeometry::fromPointXY({point.x, point.y}));
            };
        }
        const Binned binned = binPoints(table, options, access);
        warn(feedback, binned.warnings);
        return output(binned.bins, crs, parameters, context);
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
