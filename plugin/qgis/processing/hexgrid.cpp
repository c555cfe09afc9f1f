#include <qgslayertree.h>
#include <qgslinesymbol.h>
#include <qgsproject.h>
#include <qgssinglesymbolrenderer.h>
#include <qgsvectorlayer.h>

#include <QTimer>

#include "engine/base/text.h"
#include "engine/hexagons/grid.h"
#include "engine/tables/digits.h"
#include "engine/tables/number_column.h"
#include "engine/tables/number_types.h"
#include "plugin/qgis/processing/algorithm.h"
#include "renderer/qgis/compat.h"
#include "renderer/qgis/hexagons/point_bins.h"
#include "renderer/qgis/values/feature_table.h"
#include "renderer/qgis/values/feature_value.h"

namespace midtone {
namespace {

using NumberTypes = std::vector<std::optional<NumberType>>;

QgsFields typedFields(const QgsFields& given, const NumberTypes& types) {
    QgsFields fields;
    for (const auto& type : types) {
        const QgsField field = given.at(fields.count());
        fields.append(!type ? field
                            : compat::fieldOf(field.name(), type->isWhole ? QMetaType::LongLong
                                                                          : QMetaType::Double));
    }
    return fields;
}

QgsAttributes typedRow(FeatureTable& table, const NumberTypes& types) {
    QgsAttributes row = table.feature().attributes();
    for (int i = 0; i < row.size(); ++i) {
        if (const auto& type = types.at(static_cast<std::size_t>(i))) {
            const double number = numberInText(table.text(i), type->mark).value_or(NAN);
            if (std::isnan(number)) {
                row[i] = QVariant();
            } else {
                row[i] = type->isWhole ? QVariant(qRound64(number)) : QVariant(number);
            }
        }
    }
    return row;
}

/// QGIS has put this mark for the bytes that it could not decode.
void refuseUndecoded(const QString& text, const QString& layer) {
    if (text.contains(QChar::ReplacementCharacter)) {
        refuseEncoding(
            fmt::format("In {}, \"{}\"", layer.toStdString(), excerpt(text.toStdString())));
    }
}

void writeBoundaries(const Grid& grid, LayerOutput& output) {
    QgsFields fields;
    fields.append(compat::fieldOf("segment", QMetaType::QString));
    fields.append(compat::fieldOf("neighbor", QMetaType::QString));
    if (!output.start(fields, {std::nullopt, std::nullopt}, compat::kWkbLine, {})) {
        return;
    }
    for (const auto& [from, to, cell, neighbor] : grid.boundaries()) {
        output.write(
            QgsGeometry::fromPolylineXY({{from.x, from.y}, {to.x, to.y}}),
            QVector<QVariant>{qtText(grid.segmentOf(cell)), qtText(grid.segmentOf(neighbor))});
    }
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
    QString name() const override { return "hexgrid"; }
    QString displayName() const override { return tr("Hexagonal grid from rows and columns"); }
    QString shortHelpString() const override {
        return tr(
            "Turns a table with row and column numbers, such as a self-organizing map, into "
            "hexagons that keep every field. The numbers count from 0 or from 1, and the first row "
            "is on top. Missing cells are holes.\n\n"
            "With a segment field, a second layer holds the edges between cells of different "
            "segments.");
    }
    QgsProcessingAlgorithm* createInstance() const override { return new Hexgrid(); }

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
        addOptions(optionsWith({Trait::OpensFile}, {Trait::ChoosesRows}));
        addParameter(
            new QgsProcessingParameterFeatureSink("OUTPUT", tr("hexagons"), compat::kPolygonLayer));
        addParameter(new QgsProcessingParameterFeatureSink("BOUNDARIES", tr("boundaries"),
                                                           compat::kLineLayer,
                                                           QgsProcessing::TEMPORARY_OUTPUT, true));
    }

    QVariantMap process(const QVariantMap& parameters, QgsProcessingContext& context,
                        QgsProcessingFeedback& feedback) override {
        const auto source =
            input(parameters, context, parameterAsString(parameters, "row", context));
        LayerOutput hexagons = layerOutput("OUTPUT", parameters, context);
        LayerOutput boundaries = layerOutput("BOUNDARIES", parameters, context);
        if (!hexagons.file().isEmpty() && hexagons.file() == boundaries.file()) {
            throw BadOption(
                "The boundaries would replace the hexagons. Choose another file for "
                "them, or another layer of a GeoPackage.");
        }
        FeatureTable table(*source, progressOf(feedback));
        const auto text = [&](const char* name) {
            return parameterAsString(parameters, name, context);
        };
        const GridFields placing{text("row").toStdString(), text("column").toStdString(),
                                 text("segment").toStdString()};
        const Grid grid =
            gridOf(table, placing,
                   {text("shift") == "even" ? Shift::Even : Shift::Odd,
                    parameters.value("radius").isNull()
                        ? std::nullopt
                        : std::optional(parameterAsDouble(parameters, "radius", context)),
                    text("fit").toStdString()});
        const NumberTypes types = numberTypesOf(table);
        const QgsFields fields = typedFields(source->fields(), types);
        auto digits = digitsOf(table, types);
        for (int i = 0; auto& own : digits) {
            if (const QgsField field = fields.at(i++); own) {
                own->isWhole = field.type() != compat::fieldOf({}, QMetaType::Double).type();
            }
        }
        hexagons.start(fields, digits, compat::kWkbPolygon, {});
        const bool isDecodedAsTold = !text("encoding").isEmpty();
        refuseUndecoded(isDecodedAsTold ? "" : fields.names().join(", "), source->sourceName());
        std::size_t cell = 0;
        for (table.rewind(); table.next();) {
            const QgsAttributes row = typedRow(table, types);
            for (int i = 0; !isDecodedAsTold && i < row.size(); ++i) {
                refuseUndecoded(row[i].toString(), source->sourceName());
            }
            hexagons.write(polygonOf(grid.cornersOf(cell++)), row);
        }
        endReading();
        const QString id = hexagons.finish(feedback);
        QList<int> places;
        for (const QString& name : {text("row"), text("column"), text("segment")}) {
            places << source->fields().lookupField(name);
        }
        for (int index = 0; Table::Field & field : table.fields) {
            field.isKey = places.contains(index) || !fields.at(index).isNumeric();
            ++index;
        }
        styleOnLoading(context, id, [field = startingField(table, {})](QgsVectorLayer& layer) {
            styleAsHexagons(layer, field);
        });
        QVariantMap results{{"OUTPUT", id}};
        if (!placing.segment.empty()) {
            writeBoundaries(grid, boundaries);
            const QString edges = boundaries.finish(feedback);
            styleOnLoading(context, edges, styleAsBoundaries);
            results["BOUNDARIES"] = edges;
        }
        return results;
    }
};

}  // namespace

std::unique_ptr<Algorithm> hexgridAlgorithm() {
    return std::make_unique<Hexgrid>();
}

}  // namespace midtone
