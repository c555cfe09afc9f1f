#include "renderer/gdal/join.h"

#include <fmt/format.h>

#include "engine/base/text.h"
#include "engine/tables/field_names.h"
#include "renderer/gdal/dataset_names.h"
#include "renderer/gdal/joined_dataset.h"
#include "renderer/gdal/ogr_table.h"
#include "renderer/gdal/table_file.h"

namespace midtone {
namespace {

struct KeyNames {
    std::string ofLayer;
    std::string ofTable;
};

KeyNames keyNamesIn(const std::string& on) {
    const std::size_t sign = on.find('=');
    return {std::string(trimmed(on.substr(0, sign))),
            std::string(trimmed(on.substr(sign == std::string::npos ? 0 : sign + 1)))};
}

bool hasField(const Table& table, const std::string& name) {
    return std::ranges::any_of(table.fields,
                               [&](const auto& field) { return isSameName(field.name, name); });
}

std::optional<std::string> unlessEmpty(const std::string& text) {
    return text.empty() ? std::nullopt : std::optional(text);
}

int keyField(Table& own, const std::string& name, Table& layer, Table& table) {
    if (!hasField(own, name)) {
        checkNamesAreUtf8(own);
        throw BadOption("on: {} has no field \"{}\". Name the layer's field first. {}", own.name,
                        name, bestKeyPairs(layer, table));
    }
    return findField(own, "on", name);
}

void readRows(OgrTable& table, int key, bool isText, const std::vector<int>& wanted,
              JoinParts& parts) {
    const auto textOf = [&](int field) {
        return isText ? std::string(table.text(field)) : exactText(table.feature(), field);
    };
    for (isText ? table.rewindFor({}) : table.rewind(); table.next();) {
        const std::string own = textOf(key);
        checkIsUtf8(table, key, own);
        if (parts.keys.addRow(own)) {
            std::ranges::for_each(wanted, [&](int field) { parts.texts.add(textOf(field)); });
        }
    }
}

/// Goes through the features that `where` keeps, each of which may come only once.
void countMatches(JoinedDataset& joined, const ValueOptions& options, const std::string& table) {
    OgrTable pairs(joined, options);
    JoinParts& parts = joined.parts;
    std::optional<std::int64_t> last;
    for (pairs.rewindFor({parts.key}); pairs.next(); last = pairs.featureId()) {
        const std::string key = exactText(pairs.feature(), parts.key);
        const std::size_t rows = parts.keys.rowsFor(key).size();
        if (rows > 1 && pairs.featureId() == last) {
            throw BadData(
                "{} has {} rows with the key \"{}\", and a feature takes one. Set on to columns "
                "whose keys differ, or pick the rows with where, such as \"year = 2020\".",
                table, rows, excerpt(key));
        }
        parts.keys.countFeature(key, rows > 0);
    }
}

}  // namespace

GDALDatasetUniquePtr openJoined(const std::string& shapes, const Join& join,
                                const ValueOptions& options, const OpenFeatures& open,
                                Notes& notes) {
    const KeyNames names = keyNamesIn(join.on);
    ValueOptions ofShapes{.field = unlessEmpty(names.ofLayer)};
    const NamedLayer source = namedLayerIn(join.table);
    ValueOptions ofTable{.layer = source.layer, .field = unlessEmpty(names.ofTable)};
    (isTableFile(unpackedName(source.file), true) ? ofTable : ofShapes).encoding = options.encoding;
    JoinParts parts{open(shapes, ofShapes), nullptr};
    if (parts.shapes->GetLayerCount() == 0) {
        throw BadOption("join is for features, and {} has none.", shapes);
    }
    ofShapes.layer = options.layer;
    OgrTable layer(*parts.shapes, ofShapes);
    // The field tells which sheet is meant, and which of its rows is the header.
    if (options.field && !hasField(layer, *options.field)) {
        ofTable.field = options.field;
    }
    parts.table = open(source.file, ofTable);
    checkNamesOneLayer(*parts.table, source);
    OgrTable table(*parts.table, ofTable);
    const std::string file = nameToShow(source.file);
    if (join.on.empty()) {
        throw BadOption(
            "Set on to the field of {} and the column of {} that hold the same keys. {}",
            layer.name, file, bestKeyPairs(layer, table));
    }
    parts.layer = &layer.layer();
    parts.key = keyField(layer, names.ofLayer, layer, table);
    const int key = keyField(table, names.ofTable, layer, table);
    for (layer.rewind(); layer.next();) {
        parts.keys.addFeature(exactText(layer.feature(), parts.key));
    }
    std::vector<int> wanted;
    for (int field = 0; std::cmp_less(field, table.fields.size()); ++field) {
        const OGRFieldDefn* const own = table.layer().GetLayerDefn()->GetFieldDefn(field);
        if (field != key || !isSameName(own->GetNameRef(), names.ofLayer)) {
            parts.tableKey = field == key ? field : parts.tableKey;
            wanted.push_back(field);
            parts.fields.push_back(own);
        }
    }
    readRows(table, key, textRows(*parts.table) != nullptr, wanted, parts);
    if (!parts.keys.matchesAny()) {
        throw BadData("No {} of {} is a {} of {}. {}", names.ofTable, file, names.ofLayer,
                      layer.name, bestKeyPairs(layer, table));
    }
    auto joined = std::make_unique<JoinedDataset>(std::move(parts));
    countMatches(*joined, options, file);
    append(notes, joined->parts.keys.notes(file));
    return GDALDatasetUniquePtr(joined.release());
}

}  // namespace midtone
