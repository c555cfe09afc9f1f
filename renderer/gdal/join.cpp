#include "renderer/gdal/join.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "engine/base/text.h"
#include "engine/tables/field_names.h"
#include "engine/tables/join_keys.h"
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

/// One pass over a table, which gives each field as text. Delimited text needs no features for
/// that.
class TextPass {
  public:
    TextPass(OgrTable& table, GDALDataset& dataset)
        : mTable(&table), mIsText(textRows(dataset) != nullptr) {
        if (mIsText) {
            table.rewindFor({});
        } else {
            table.rewind();
        }
    }

    [[nodiscard]] bool next() const { return mTable->next(); }
    [[nodiscard]] std::string text(int field) const {
        return mIsText ? std::string(mTable->text(field)) : exactText(mTable->feature(), field);
    }

  private:
    OgrTable* mTable;
    bool mIsText;
};

/// Reads the keys of both, and keeps the rows that a feature may have.
void readKeys(OgrTable& layer, OgrTable& table, const KeyNames& names, JoinKeys& keys,
              JoinParts& parts) {
    // GDAL makes no field of a GeoPackage's key, or of GeoJSON's ids if they are numbers.
    const bool isGeoJson = parts.shapes->GetDriverName() == std::string_view("GeoJSON");
    const bool isById = !hasField(layer, names.ofLayer) &&
                        isSameName(names.ofLayer, isGeoJson ? "id" : parts.layer->GetFIDColumn());
    const int ownKey = isById ? -1 : keyField(layer, names.ofLayer, layer, table);
    const int key = keyField(table, names.ofTable, layer, table);
    for (const TextPass features(layer, *parts.shapes); features.next();) {
        keys.addFeature(isById ? std::to_string(layer.featureId()) : features.text(ownKey));
    }
    std::vector<int> wanted;
    for (int field = 0; std::cmp_less(field, table.fields.size()); ++field) {
        const OGRFieldDefn* const own = table.layer().GetLayerDefn()->GetFieldDefn(field);
        if (field != key || isById || !isSameName(own->GetNameRef(), names.ofLayer)) {
            parts.tableKey = field == key ? field : parts.tableKey;
            wanted.push_back(field);
            parts.fields.push_back(own);
        }
    }
    for (const TextPass rows(table, *parts.table); rows.next();) {
        const std::string own = rows.text(key);
        checkIsUtf8(table, key, own);
        if (keys.addRow(own)) {
            std::ranges::for_each(wanted, [&](int field) { parts.texts.add(rows.text(field)); });
        }
    }
}

std::string wayToOneRow(const JoinParts& parts, std::size_t one, std::size_t other) {
    constexpr std::size_t kMostNamed = 3;
    const std::size_t count = parts.fields.size();
    std::vector<std::string> differences;
    for (std::size_t i = 0; i < count && differences.size() < kMostNamed; ++i) {
        const std::string_view first = parts.texts.at(one * count + i);
        if (const std::string_view second = parts.texts.at(other * count + i); first != second) {
            differences.push_back(fmt::format("{} (\"{}\", \"{}\")", parts.fields[i]->GetNameRef(),
                                              excerpt(first), excerpt(second)));
        }
    }
    return differences.empty()
               ? "Two of them are the same. Remove one."
               : withValidUtf8(fmt::format("Two of them differ in {}. Pick one with where, or set "
                                           "on to columns whose keys differ.",
                                           fmt::join(differences, ", ")));
}

/// Each feature's row, or nothing for a feature that `where` leaves out.
using Matches = std::vector<std::optional<std::size_t>>;

Matches matchesIn(JoinedDataset& joined, const JoinKeys& keys, const ValueOptions& options,
                  const std::string& table) {
    JoinParts& parts = joined.parts;
    Matches matches(keys.featureCount());
    const auto take = [&](std::size_t feature, std::size_t row) {
        if (const auto other = std::exchange(matches[feature], row)) {
            throw BadData("{} has several rows with the key \"{}\"{}, and a feature takes one. {}",
                          table, excerpt(keys.keyOf(feature)),
                          options.where ? " that where keeps" : "",
                          wayToOneRow(parts, std::min(row, *other), std::max(row, *other)));
        }
    };
    bool hasRepeats = false;
    parts.rowsOf = [&](std::size_t feature) {
        const auto rows =
            feature < matches.size() ? keys.rowsOf(feature) : std::vector<std::size_t>();
        hasRepeats = hasRepeats || rows.size() > 1;
        return rows.empty() && feature < matches.size() ? std::vector{kNoRow} : rows;
    };
    if (!options.where) {
        for (std::size_t feature = 0; feature < matches.size(); ++feature) {
            std::ranges::for_each(parts.rowsOf(feature),
                                  [&](std::size_t row) { take(feature, row); });
        }
        return matches;
    }
    OgrTable pairs(joined, options);
    std::size_t keptRow = kNoRow;
    for (pairs.rewind(); pairs.next(); keptRow = std::min(keptRow, parts.row)) {
        take(parts.feature, parts.row);
    }
    // A condition that picks among a feature's rows is not about the feature. One that would pass
    // with a row that is kept lacks only such a row.
    parts.rowsOf = [&](std::size_t feature) {
        return std::vector(feature < matches.size() && !matches[feature] ? 1 : 0, keptRow);
    };
    for (pairs.rewind(); hasRepeats && pairs.next();) {
        take(parts.feature, kNoRow);
    }
    return matches;
}

/// Has each feature come with its one row from now on, and counts those that have none.
void settle(JoinedDataset& joined, Matches matches, JoinKeys& keys) {
    for (std::size_t feature = 0; feature < matches.size(); ++feature) {
        if (matches[feature]) {
            keys.countForNote(feature, matches[feature] != kNoRow);
        }
    }
    joined.parts.isFiltered = true;
    joined.parts.rowsOf = [all = std::move(matches)](std::size_t feature) {
        return feature < all.size() && all[feature] ? std::vector{*all[feature]}
                                                    : std::vector<std::size_t>();
    };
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
            nameToShow(shapes), file, bestKeyPairs(layer, table));
    }
    parts.layer = &layer.layer();
    JoinKeys keys;
    readKeys(layer, table, names, keys, parts);
    if (!keys.matchesAny()) {
        throw BadData("No {} of {} is a {} of {}: the one has {}, and the other \"{}\". {}",
                      names.ofTable, file, names.ofLayer, nameToShow(shapes),
                      keys.strayKey().empty() ? "none" : keys.strayKey(),
                      keys.featureCount() > 0 ? excerpt(keys.keyOf(0)) : "",
                      bestKeyPairs(layer, table));
    }
    auto joined = std::make_unique<JoinedDataset>(std::move(parts));
    settle(*joined, matchesIn(*joined, keys, options, file), keys);
    append(notes, keys.notes(file));
    return GDALDatasetUniquePtr(joined.release());
}

}  // namespace midtone
