#include <qgslayertree.h>
#include <qgslinesymbol.h>
#include <qgsproject.h>
#include <qgssinglesymbolrenderer.h>
#include <qgsvectorlayer.h>

#include <QRegularExpression>
#include <QTimer>

#include "engine/base/errors.h"
#include "engine/hexagons/grid.h"
#include "plugin/qgis/processing/algorithm.h"
#include "renderer/qgis/compat.h"
#include "renderer/qgis/hexagons/point_bins.h"
#include "renderer/qgis/values/feature_value.h"

namespace midtone {
namespace {

/// A CSV's fields arrive as text. Those that hold only numbers become numbers, but not codes such
/// as 007.
QgsFields withNumbersAsNumbers(const QgsFields& given, std::vector<QgsAttributes>& records) {
    const QRegularExpression code("^\\s*0\\d|\\d{16}");
    QgsFields fields;
    for (int i = 0; i < given.count(); ++i) {
        const bool holdsNumbers =
            compat::holdsText(given.at(i)) &&
            std::all_of(records.begin(), records.end(), [&](const auto& record) {
                const QString text = record.at(i).toString();
                return text.isEmpty() || (std::isfinite(numberIn(text)) && !text.contains(code));
            });
        fields.append(holdsNumbers ? compat::fieldOf(given.at(i).name(), QMetaType::Double)
                                   : given.at(i));
        for (std::size_t r = 0; holdsNumbers && r < records.size(); ++r) {
            const double number = numberIn(records[r].at(i));
            records[r][i] = std::isnan(number) ? QVariant() : number;
        }
    }
    return fields;
}

void styleAsBoundaries(QgsVectorLayer& layer) {
    layer.setRenderer(new QgsSingleSymbolRenderer(compat::simpleSymbol<QgsLineSymbol>(
        {{"line_color", "black"}, {"line_width", "0.5"}, {"capstyle", "round"}})));
    // Outputs are loaded in no set order, and the hexagons would hide these lines.
    QTimer::singleShot(0, &layer, [&layer] {
        QgsLayerTreeNode* const node = QgsProject::instance()->layerTreeRoot()->findLayer(&layer);
        if (auto* const group =
                node != nullptr ? qobject_cast<QgsLayerTreeGroup*>(node->parent()) : nullptr) {
            const auto place = static_cast<int>(group->children().indexOf(node));
            group->insertChildNode(std::max(0, place - 1), node->clone());
            group->removeChildNode(node);
        }
    });
}

class Hexgrid : public Algorithm {
  public:
    [[nodiscard]] QString name() const override { return "hexgrid"; }
    [[nodiscard]] QString displayName() const override {
        return tr("Hexagonal grid from rows and columns");
    }
    [[nodiscard]] QString shortHelpString() const override {
        return tr(
            "Turns a table with row and column numbers, such as a self-organizing map, into "
            "hexagons that keep every field. The numbers count from 0 or from 1, and the first row "
            "is on top. Missing cells are holes.\n\n"
            "With a segment field, a second layer holds the edges between cells of different "
            "segments.");
    }
    [[nodiscard]] QgsProcessingAlgorithm* createInstance() const override { return new Hexgrid(); }

  protected:
    void initAlgorithm(const QVariantMap& /*configuration*/) override {
        addParameter(
            new QgsProcessingParameterFeatureSource("INPUT", tr("Table"), {compat::kAnyTable}));
        addParameter(new QgsProcessingParameterField("row", tr("Row"), {}, "INPUT"));
        addParameter(new QgsProcessingParameterField("column", tr("Column"), {}, "INPUT"));
        addParameter(new QgsProcessingParameterField("segment", tr("Segment"), {}, "INPUT",
                                                     compat::kAnyField, false, true));
        addChoice("shift", tr("Rows that are shifted (the top row counts as 0)"),
                  kEnumNames<Shift>);
        addParameter(new QgsProcessingParameterString(
            "fit", tr("Width and height to fit, such as 850x350"), {}, false, true));
        addParameter(new QgsProcessingParameterNumber("radius", tr("Or the radius (default: 1)"),
                                                      compat::kRealNumber, {}, true, 0));
        addParameter(
            new QgsProcessingParameterFeatureSink("OUTPUT", tr("hexagons"), compat::kPolygonLayer));
        addParameter(new QgsProcessingParameterFeatureSink("BOUNDARIES", tr("boundaries"),
                                                           compat::kLineLayer,
                                                           QgsProcessing::TEMPORARY_OUTPUT, true));
    }

    QVariantMap process(const QVariantMap& parameters, QgsProcessingContext& context,
                        QgsProcessingFeedback& /*feedback*/) override {
        const auto source = input(parameters, context);
        const auto fieldFor = [&](const char* parameter) {
            const QString field = parameterAsString(parameters, parameter, context);
            if (!field.isEmpty() && source->fields().lookupField(field) < 0) {
                throw BadOption(tr("The table has no field %1. Its fields are %2.")
                                    .arg(field, source->fields().names().join(", "))
                                    .toStdString());
            }
            return source->fields().lookupField(field);
        };
        const QList<int> placing{fieldFor("row"), fieldFor("column"), fieldFor("segment")};
        std::vector<QgsAttributes> records;
        std::vector<GridCell> cells;
        QgsFeatureIterator features =
            source->getFeatures(QgsFeatureRequest().setFlags(compat::kNoGeometry));
        for (QgsFeature feature; features.nextFeature(feature);) {
            const QgsAttributes& record = records.emplace_back(feature.attributes());
            cells.push_back({numberIn(record.value(placing[0])), numberIn(record.value(placing[1])),
                             record.value(placing[2]).toString().toStdString()});
        }
        const Grid grid(
            cells,
            {parameterAsString(parameters, "shift", context) == "even" ? Shift::Even : Shift::Odd,
             parameters.value("radius").isNull()
                 ? std::nullopt
                 : std::optional(parameterAsDouble(parameters, "radius", context)),
             parameterAsString(parameters, "fit", context).toStdString()});

        const QgsFields fields = withNumbersAsNumbers(source->fields(), records);
        QString id;
        std::unique_ptr<QgsFeatureSink> sink(
            parameterAsSink(parameters, "OUTPUT", context, id, fields, compat::kWkbPolygon, {}));
        for (std::size_t i = 0; i < records.size(); ++i) {
            write(sink.get(), fields, polygonOf(grid.cornersOf(i)), records[i]);
        }
        // Both layers may go to one file.
        sink.reset();
        styleOnLoading(
            context, id,
            [field = firstNumericField(fields, placing + QList{fields.lookupField("fid")})](
                QgsVectorLayer& layer) { styleAsHexagons(layer, field); });
        QVariantMap results{{"OUTPUT", id}};
        if (placing[2] >= 0) {
            results["BOUNDARIES"] = outputBoundaries(grid, cells, parameters, context);
        }
        return results;
    }

  private:
    QString outputBoundaries(const Grid& grid, const std::vector<GridCell>& cells,
                             const QVariantMap& parameters, QgsProcessingContext& context) const {
        QgsFields fields;
        fields.append(compat::fieldOf("segment", QMetaType::QString));
        fields.append(compat::fieldOf("neighbor", QMetaType::QString));
        QString id;
        const std::unique_ptr<QgsFeatureSink> sink(
            parameterAsSink(parameters, "BOUNDARIES", context, id, fields, compat::kWkbLine, {}));
        for (const auto& [from, to, cell, neighbor] :
             sink ? grid.boundaries() : std::vector<Boundary>()) {
            write(sink.get(), fields, QgsGeometry::fromPolylineXY({{from.x, from.y}, {to.x, to.y}}),
                  QVector<QVariant>{QString::fromStdString(cells[cell].segment),
                                    QString::fromStdString(cells[neighbor].segment)});
        }
        styleOnLoading(context, id, styleAsBoundaries);
        return id;
    }
};

}  // namespace

std::unique_ptr<Algorithm> hexgridAlgorithm() {
    return std::make_unique<Hexgrid>();
}

}  // namespace midtone
