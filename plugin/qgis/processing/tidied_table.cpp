#include "plugin/qgis/processing/tidied_table.h"

#include <qgsproviderregistry.h>
#include <qgsvectordataprovider.h>
#include <qgsvectorlayer.h>

#include "renderer/gdal/dataset.h"
#include "renderer/gdal/dataset_names.h"
#include "renderer/gdal/ogr_table.h"
#include "renderer/gdal/table_file.h"
#include "renderer/gdal/workbook.h"
#include "renderer/qgis/compat.h"
#include "renderer/qgis/qt_values.h"

namespace midtone {

std::unique_ptr<QgsVectorLayer> tidiedCopyOf(const QgsMapLayer* layer, const QString& field) {
    const auto* const given = qobject_cast<const QgsVectorLayer*>(layer);
    if (given == nullptr || given->providerType() != "ogr" || given->isSpatial() ||
        given->isModified() || !given->subsetString().isEmpty() ||
        given->fields().lookupField(field) >= 0) {
        return nullptr;
    }
    const std::string file = given->source().section('|', 0, 0).toStdString();
    if (!isTableFile(unpackedName(file), true) && !isWorkbook(file)) {
        return nullptr;
    }
    const QString sheet = QgsProviderRegistry::instance()
                              ->decodeUri("ogr", given->source())
                              .value("layerName")
                              .toString();
    const ValueOptions options{
        .layer = isWorkbook(file) && !sheet.isEmpty() ? std::optional(sheet.toStdString())
                                                      : std::nullopt,
        .field = field.isEmpty() ? std::nullopt : std::optional(field.toStdString())};
    const auto dataset = openDataset(file, Content::Features, options);
    if (dataset->GetLayerCount() != 1 && !options.layer) {
        return nullptr;
    }
    OgrTable table(*dataset, options);
    QList<QgsField> fields;
    bool hasNewName = false;
    for (const Table::Field& own : table.fields) {
        fields << compat::fieldOf(qtText(own.name), QMetaType::QString);
        hasNewName = hasNewName || given->fields().lookupField(qtText(own.name)) < 0;
    }
    if (!hasNewName) {
        return nullptr;
    }
    auto copy = std::make_unique<QgsVectorLayer>("None", given->name(), "memory");
    copy->dataProvider()->addAttributes(fields);
    copy->updateFields();
    for (table.rewind(); table.next();) {
        QgsFeature feature(copy->fields());
        for (int i = 0; i < copy->fields().count(); ++i) {
            feature.setAttribute(i, qtText(table.text(i)));
        }
        copy->dataProvider()->addFeature(feature);
    }
    return copy;
}

}  // namespace midtone
