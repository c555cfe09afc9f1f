#include <cmath>

#include "engine/base/errors.h"
#include "engine/hexagons/hexbin.h"
#include "engine/hexagons/map_edge.h"
#include "plugin/qgis/processing/algorithm.h"
#include "renderer/gdal/output/hexagon_files.h"
#include "renderer/qgis/compat.h"
#include "renderer/qgis/hexagons/point_bins.h"
#include "renderer/qgis/values/feature_table.h"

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

bool isGeoJson(const QVariant& output) {
    const QVariant name =
        output.canConvert<QgsProcessingOutputLayerDefinition>()
            ? output.value<QgsProcessingOutputLayerDefinition>().sink.staticValue()
            : output;
    return name.toString().endsWith("json", Qt::CaseInsensitive);
}

QgsGeometry inDegrees(const std::array<Point, 6>& corners, const QgsCoordinateTransform& toDegrees,
                      const QgsCoordinateTransform& toMap) {
    QVector<QgsGeometry> parts;
    for (const auto& ring : ringsInDegrees(
             corners, [&](Point& point) { return project(toDegrees, point); },
             [&](Point& point) { return project(toMap, point); })) {
        parts << polygonOf(ring);
    }
    return QgsGeometry::collectGeometry(parts);
}

class Hexbin : public Algorithm {
  public:
    QString name() const override { return "hexbin"; }
    QString displayName() const override { return tr("Gather points into hexagons"); }
    QString shortHelpString() const override {
        return tr(
            "Writes the hexagons that hold points, with the count of their points and a value: "
            "that count, or the sum, mean, median, minimum or maximum of an expression.\n\nThe "
            "input is a point layer, or a table with coordinates. X and Y name their columns, if "
            "those are not called longitude and latitude. The "
            "radius runs from a center to a corner, in the units of the CRS. Points in degrees get "
            "hexagons of equal area, with 111.32 km for each degree of the radius, unless you "
            "choose a CRS.");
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
        addOptions(optionsWith({Trait::ReadsFeatures, Trait::PlacesPoints, Trait::Bins},
                               {Trait::ChoosesRows}));
        addParameter(
            new QgsProcessingParameterFeatureSink("OUTPUT", tr("hexagons"), compat::kPolygonLayer));
    }

    QVariantMap process(const QVariantMap& parameters, QgsProcessingContext& context,
                        QgsProcessingFeedback& feedback) override {
        Options options = optionsIn(parameters, context);
        const auto source =
            input(parameters, context,
                  qtText(options.values.field.value_or(options.values.x.value_or(""))));
        LayerOutput output = layerOutput("OUTPUT", parameters, context);
        FeatureTable table(*source, progressOf(feedback));
        const auto columns =
            columnsToBin(table, source->wkbType() != compat::kWkbNone, options.values);
        const QgsCoordinateReferenceSystem chosen = parameterAsCrs(parameters, "crs", context);
        QgsCoordinateReferenceSystem own = source->sourceCrs();
        if (columns) {
            own = columns->areDegrees() ? QgsCoordinateReferenceSystem("EPSG:4326") : chosen;
        }
        if (chosen.isValid() && !own.isValid()) {
            throw BadData(
                "The points have no CRS, so they cannot be brought into another. Assign theirs "
                "first.");
        }
        const QString field = qtText(options.values.field.value_or(""));
        const bool isExpression = !field.isEmpty() && source->fields().lookupField(field) < 0;
        if (isExpression) {
            table.addExpression(field, createExpressionContext(parameters, context, source.get()));
        }
        const auto read = [&](std::vector<Point>& points) {
            if (!columns) {
                return addPointsOf(table.feature().geometry(), points);
            }
            const auto [x, y] = columns->place();
            points.push_back({x, y});
            // The value's expression may read the row's geometry.
            if (isExpression) {
                table.feature().setGeometry(QgsGeometry::fromPointXY({x, y}));
            }
            return true;
        };
        PointAccess access{read};
        QgsCoordinateReferenceSystem crs = chosen.isValid() ? chosen : own;
        if (auto& radius = options.hexagons.radius; !chosen.isValid() && own.isGeographic()) {
            const EqualAreas even = equalAreasFor(table, access, radius.value_or(0));
            crs = QgsCoordinateReferenceSystem(
                qtText(even.crs.starts_with('+') ? "PROJ:" + even.crs : even.crs));
            radius = even.radius;
            warn(feedback, {even.note});
        } else if (crs.isGeographic()) {
            checkRadiusInDegrees(radius.value_or(0));
        }
        const QgsCoordinateTransform toMap(own, crs, context.transformContext());
        access.project = [&toMap](Point& point) { return project(toMap, point); };
        const Binned binned = binPoints(table, options, access);
        warn(feedback, binned.notes);
        endReading();
        write(binned.bins, crs, isGeoJson(parameters.value("OUTPUT")), output, context);
        const QString id = output.finish(feedback);
        styleOnLoading(context, id, [](QgsVectorLayer& layer) { styleAsHexagons(layer, "value"); });
        return {{"OUTPUT", id}};
    }

  private:
    static void write(const Bins& bins, const QgsCoordinateReferenceSystem& crs, bool isInDegrees,
                      LayerOutput& output, const QgsProcessingContext& context) {
        QgsFields fields;
        fields.append(compat::fieldOf("count", QMetaType::LongLong));
        fields.append(compat::fieldOf("value", QMetaType::Double));
        const bool needsDegrees = isInDegrees && crs.isValid() && !crs.isGeographic();
        const QgsCoordinateReferenceSystem written =
            needsDegrees ? QgsCoordinateReferenceSystem("EPSG:4326") : crs;
        const QgsCoordinateTransform toDegrees(crs, written, context.transformContext());
        const QgsCoordinateTransform toMap(written, crs, context.transformContext());
        bins.checkMinCount();
        output.start(
            fields, {std::nullopt, digitsOf(bins)},
            needsDegrees ? QgsWkbTypes::multiType(compat::kWkbPolygon) : compat::kWkbPolygon,
            written);
        for (const auto& [center, count, value] : bins.hexagons()) {
            const auto corners = bins.lattice().cornersOf(center);
            output.write(needsDegrees ? inDegrees(corners, toDegrees, toMap) : polygonOf(corners),
                         QVector<QVariant>{static_cast<qlonglong>(count),
                                           std::isnan(value) ? QVariant() : value});
        }
    }
};

}  // namespace

std::unique_ptr<Algorithm> hexbinAlgorithm() {
    return std::make_unique<Hexbin>();
}

}  // namespace midtone
