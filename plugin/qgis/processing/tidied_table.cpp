#include "plugin/qgis/processing/tidied_table.h"

#include <qgsprocessingutils.h>
#include <qgsproviderregistry.h>
#include <qgsvectordataprovider.h>
#include <qgsvectorlayer.h>

#include <QTextCodec>
#include <fstream>

#include "engine/base/errors.h"
#include "engine/base/text.h"
#include "renderer/gdal/dataset.h"
#include "renderer/gdal/dataset_names.h"
#include "renderer/gdal/ogr_table.h"
#include "renderer/gdal/table_file.h"
#include "renderer/gdal/workbook.h"
#include "renderer/qgis/qt_values.h"

namespace midtone {
namespace {

/// Through a file among Processing's temporary ones, since a layer in memory would grow with it.
std::unique_ptr<QgsVectorLayer> copyOf(OgrTable& table, const QgsVectorLayer& given) {
    const QString file = QgsProcessingUtils::generateTempFilename("table.csv");
    std::ofstream text(pathOf(file), std::ios::binary);
    const char* const separator = table.trustsPoints ? "," : ";";
    const auto writeRow = [&](auto cellAt) {
        // GDAL wants a separator in the header, even of a single column.
        for (std::size_t i = 0; i < table.fields.size(); ++i) {
            const bool isLast = i > 0 && i + 1 == table.fields.size();
            text << inQuotes(cellAt(i)) << (isLast ? "" : separator);
        }
        text << '\n';
    };
    writeRow([&](std::size_t i) { return table.fields[i].name; });
    for (table.rewind(); table.next();) {
        writeRow([&](std::size_t i) { return table.text(static_cast<int>(i)); });
    }
    text.close();
    auto copy = std::make_unique<QgsVectorLayer>(file + "|option:HEADERS=YES", given.name(), "ogr");
    if (!text || std::cmp_less(copy->fields().count(), table.fields.size())) {
        throw BadData(
            "A tidied copy of {} cannot be made in {}. Check that there is room, and that "
            "the table has at most 2,000 columns.",
            given.name().toStdString(), QgsProcessingUtils::tempFolder().toStdString());
    }
    copy->setProviderEncoding("UTF-8");
    copy->setCrs(given.crs());
    return copy;
}

std::unique_ptr<QgsVectorLayer> inEncoding(const QgsVectorLayer& given,
                                           const std::string& encoding) {
    if (QTextCodec::codecForName(encoding.c_str()) == nullptr) {
        throw BadOption("encoding: \"{}\" is unknown. Name a code page such as CP1252.",
                        excerpt(encoding));
    }
    std::unique_ptr<QgsVectorLayer> copy(given.clone());
    copy->setProviderEncoding(qtText(encoding));
    return copy;
}

}  // namespace

void checkRowsOf(const QgsMapLayer& layer, const QString& field) {
    const std::string file = layer.source().section('|', 0, 0).toStdString();
    if (layer.providerType() == "ogr" && isTableFile(unpackedName(file), true)) {
        const ValueOptions options{.field = field.toStdString()};
        const auto dataset = openDataset(file, Content::Features, options);
        OgrTable table(*dataset, options);
        for (table.rewindFor({}); table.next();) {
        }
    }
}

std::unique_ptr<QgsVectorLayer> rereadLayer(const QgsMapLayer* layer, const QString& field,
                                            const std::optional<std::string>& encoding) {
    const auto* const given = qobject_cast<const QgsVectorLayer*>(layer);
    if (given == nullptr) {
        return nullptr;
    }
    const std::string file = given->source().section('|', 0, 0).toStdString();
    const bool isAsInFile =
        given->providerType() == "ogr" && !given->isModified() && given->subsetString().isEmpty();
    if (encoding && !isAsInFile) {
        throw BadOption(
            "encoding is for a file that is read as it is. Set the encoding in the "
            "properties of the layer {}.",
            given->name().toStdString());
    }
    if (!encoding) {
        checkRowsOf(*given, field);
    }
    if (!isAsInFile ||
        (!encoding && (given->isSpatial() || given->fields().lookupField(field) >= 0))) {
        return nullptr;
    }
    if (!isTableFile(unpackedName(file), true) && !isWorkbook(file)) {
        return encoding ? inEncoding(*given, *encoding) : nullptr;
    }
    const QString sheet = QgsProviderRegistry::instance()
                              ->decodeUri("ogr", given->source())
                              .value("layerName")
                              .toString();
    const ValueOptions options{
        .layer = isWorkbook(file) && !sheet.isEmpty() ? std::optional(sheet.toStdString())
                                                      : std::nullopt,
        .field = field.isEmpty() ? std::nullopt : std::optional(field.toStdString()),
        .encoding = encoding};
    const auto dataset = openDataset(file, Content::Features, options);
    if (dataset->GetLayerCount() != 1 && !options.layer) {
        return nullptr;
    }
    OgrTable table(*dataset, options);
    const auto isNew = [given](const Table::Field& own) {
        return given->fields().lookupField(qtText(own.name)) < 0;
    };
    // A field that is not found may be among the names in another encoding.
    const auto isWanted = [&field](const Table::Field& own) {
        return qtText(own.name).compare(field, Qt::CaseInsensitive) == 0;
    };
    if (!field.isEmpty() && std::ranges::none_of(table.fields, isWanted)) {
        checkNamesAreUtf8(table);
    }
    return encoding || std::ranges::any_of(table.fields, isNew) ? copyOf(table, *given) : nullptr;
}

}  // namespace midtone
