#include "plugin/qgis/processing/layer_output.h"

#include <qgsdataprovider.h>
#include <qgsdatasourceuri.h>
#include <qgsprocessingcontext.h>
#include <qgsprocessingfeedback.h>
#include <qgsproviderregistry.h>
#include <qgsvectorfilewriter.h>

#include <QFileInfo>
#include <QRegularExpression>

#include "engine/base/errors.h"
#include "engine/base/file_names.h"
#include "engine/base/number_text.h"
#include "renderer/gdal/output/commit.h"
#include "renderer/qgis/qt_values.h"

namespace midtone {
namespace {

using Definition = QgsProcessingOutputLayerDefinition;

Definition definitionIn(const QVariant& value) {
    if (value.canConvert<Definition>()) {
        return value.value<Definition>();
    }
    return value.canConvert<QgsProperty>() ? Definition(value.value<QgsProperty>())
                                           : Definition(value.toString());
}

/// Anything else names a provider, as memory: and ogr:dbname='a.gpkg' table="b" do.
bool namesAFile(const QString& destination) {
    return !destination.isEmpty() && destination != QgsProcessing::TEMPORARY_OUTPUT &&
           !destination.contains('|') && !destination.startsWith("/vsi") &&
           !destination.contains(QRegularExpression(R"(^\w{3,}:)"));
}

/// A layer may be added to the input's own database, under another name.
void refuseInputLayer(const QString& destination, const InputFiles& inputs,
                      const QString& inputLayer) {
    const QString rest = destination.startsWith("ogr:") ? destination.mid(4) : destination;
    const QgsDataSourceUri uri(rest);
    const QString file = uri.database().isEmpty() ? rest.section('|', 0, 0) : uri.database();
    const QString layer =
        uri.database().isEmpty() ? rest.section("|layername=", 1).section('|', 0, 0) : uri.table();
    if (layer.isEmpty() || inputLayer.isEmpty() ||
        layer.compare(inputLayer, Qt::CaseInsensitive) == 0) {
        inputs.refuseAsOutput(pathOf(file));
    }
}

/// QGIS 3.22 sees a layer that is added to an open file only if it has noted the file's date, which
/// it does when it is asked for a layer by name.
void haveDateNoted(const QString& destination) {
    const QgsDataSourceUri uri(destination.mid(4));
    if (destination.startsWith("ogr:") && QFileInfo::exists(uri.database())) {
        delete QgsProviderRegistry::instance()->createProvider(
            "ogr", uri.database() + "|layername=" + uri.table());
    }
}

}  // namespace

LayerOutput::LayerOutput(const QgsProcessingParameterDefinition& parameter,
                         const QVariantMap& values, QgsProcessingContext& context,
                         const InputFiles& inputs, const QString& inputLayer)
    : mParameter(&parameter), mContext(&context), mValue(values.value(parameter.name())) {
    const Definition given = definitionIn(mValue);
    mDestination = given.sink.valueAsString(context.expressionContext());
    // Given such a name, QGIS 3.22 appends the features to the file's first layer.
    if (mDestination.startsWith("ogr:") &&
        QgsDataSourceUri(mDestination.mid(4)).database().isEmpty()) {
        mDestination.remove(0, 4);
    }
    if (!namesAFile(mDestination) || given.useRemapping()) {
        refuseInputLayer(mDestination, inputs, inputLayer);
        haveDateNoted(mDestination);
        return;
    }
    mFormat =
        QgsVectorFileWriter::driverForExtension(QFileInfo(mDestination).suffix()).toStdString();
    // QGIS too writes a GeoPackage where the extension names no format.
    if (mFormat.empty()) {
        mFormat = "GPKG";
        mDestination += ".gpkg";
    }
    mStaged.emplace(pathOf(mDestination), true, &inputs);
}

bool LayerOutput::start(const QgsFields& fields, const std::vector<std::optional<Digits>>& digits,
                        compat::WkbType type, const QgsCoordinateReferenceSystem& crs) {
    checkFieldCount(mFormat, static_cast<std::size_t>(fields.count()));
    QStringList options = QgsVectorFileWriter::defaultLayerOptions(qtText(mFormat));
    for (const std::string& option : layerOptionsFor(mFormat, digits)) {
        const QString key = qtText(option).section('=', 0, 0);
        options = options.filter(QRegularExpression("^(?!" + key + "=)")) << qtText(option);
    }
    for (int i = 0; i < fields.count(); ++i) {
        QgsField field = fields.at(i);
        const auto& own = digits.at(static_cast<std::size_t>(i));
        const NumberStorage storage = own && mStaged ? storageFor(mFormat, *own) : NumberStorage();
        // QGIS rounds to a field's precision, which may change a number's last digit.
        const bool isWide = own && storage.isWide;
        if (storage.isText || (isWide && !own->isComputed)) {
            field = compat::fieldOf(field.name(), QMetaType::QString);
        } else if (storage.width > 0) {
            field.setLength(isWide ? storage.width : 0);
            field.setPrecision(isWide ? storage.decimals : 0);
        }
        mFields.append(field);
    }
    QVariant value = mValue;
    if (mStaged) {
        Definition hidden(qtText(utf8Of(mStaged->path())));
        hidden.createOptions = definitionIn(mValue).createOptions;
        value = QVariant::fromValue(hidden);
    }
    mSink.reset(QgsProcessingParameters::parameterAsSink(mParameter, value, mFields, type, crs,
                                                         *mContext, mId, {}, {}, {}, options));
    return mSink != nullptr;
}

void LayerOutput::write(const QgsGeometry& geometry, QgsAttributes attributes) {
    for (int i = 0; mStaged && i < attributes.size(); ++i) {
        QVariant& cell = attributes[i];
        if (!compat::holdsText(mFields.at(i)) || cell.isNull()) {
            continue;
        }
        if (cell.userType() == QMetaType::Double) {
            cell = qtText(shortestText(cell.toDouble()));
        }
        checkTextFits(mFormat, mFields.at(i).name().toStdString(), cell.toString().toStdString());
    }
    QgsFeature feature(mFields);
    feature.setGeometry(geometry);
    feature.setAttributes(attributes);
    if (!mSink || !mSink->addFeature(feature, QgsFeatureSink::FastInsert)) {
        throw QgsProcessingException(QObject::tr("The output cannot be written. %1")
                                         .arg(mSink ? mSink->lastError() : QString()));
    }
}

QString LayerOutput::finish(QgsProcessingFeedback& feedback) {
    mSink.reset();
    if (!mStaged) {
        return mId;
    }
    const QString layer = qtText(utf8Of(mStaged->path().stem()));
    const Notes kept = commitDataset(*mStaged);
    for (const Note& note : kept) {
        feedback.pushWarning(qtText(note.text));
    }
    QString source = kept.empty() ? mDestination : mDestination + "|layername=" + layer;
    if (const Definition given = definitionIn(mValue); given.destinationProject != nullptr) {
        mContext->addLayerToLoadOnCompletion(
            source,
            {given.destinationName.isEmpty() ? mParameter->description() : given.destinationName,
             given.destinationProject, mParameter->name(), QgsProcessingUtils::LayerHint::Vector});
    }
    return source;
}

}  // namespace midtone
