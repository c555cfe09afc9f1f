#include "renderer/gdal/ogr_table.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "engine/base/text.h"
#include "engine/tables/field_names.h"
#include "renderer/gdal/arrow_rows.h"
#include "renderer/gdal/dataset.h"
#include "renderer/gdal/dataset_names.h"
#include "renderer/gdal/gdal_errors.h"
#include "renderer/gdal/joined_dataset.h"
#include "renderer/gdal/metadata.h"
#include "renderer/gdal/table_file.h"
#include "renderer/gdal/variables.h"
#include "renderer/gdal/workbook.h"

namespace midtone {
namespace {

[[noreturn]] void refuseRaster(GDALDataset& dataset, const ValueOptions& options) {
    const bool hasOnlyField =
        options.field && !options.layer && !options.where && !options.divideBy;
    if (hasOnlyField && !variablesIn(dataset).empty()) {
        refuseVariable(dataset, options.field);
    }
    if (const std::string lines = hasOnlyField ? linesOfBands(bandListOf(dataset)) : "";
        !lines.empty()) {
        throw BadOption("{} has bands, and no fields or variables. Set band to one of these:{}",
                        dataset.GetDescription(), lines);
    }
    throw BadOption(
        "{} holds no vector layer. layer, where and divide-by are not for rasters, and field only "
        "for a variable's name.",
        dataset.GetDescription());
}

OGRLayer* findLayer(GDALDataset& dataset, const ValueOptions& options) {
    const auto& name = options.layer;
    if (dataset.GetLayerCount() == 0) {
        refuseRaster(dataset, options);
    }
    if (!name && dataset.GetLayerCount() == 1) {
        return dataset.GetLayer(0);
    }
    if (!name && dataset.GetLayerCount() == 2 && hasBoundaries(dataset)) {
        return dataset.GetLayerByName(kHexagonsLayer);
    }
    if (OGRLayer* const layer = name ? dataset.GetLayerByName(name->c_str()) : nullptr) {
        return layer;
    }
    std::vector<std::string> names;
    for (OGRLayer* const layer : dataset.GetLayers()) {
        if (name && isSameName(layer->GetName(), *name)) {
            return layer;
        }
        names.emplace_back(layer->GetName());
    }
    throw BadOption("{} has {}. Set layer to one of: {}.", dataset.GetDescription(),
                    name ? fmt::format("no layer \"{}\"", *name) : "several layers",
                    fmt::join(names, ", "));
}

/// GDAL may name a layer after the end of a signed URL, which a copy must not give away.
std::string nameOf(OGRLayer& layer, const std::string& source) {
    const std::string own = layer.GetName();
    const std::string query = source.substr(withoutQuery(source).size());
    if (query.empty() || query.find(own.substr(own.rfind('?') + 1)) == std::string::npos) {
        return withValidUtf8(own);
    }
    const std::string stem = CPLGetBasename(nameToShow(source).c_str());
    return stem.empty() ? "layer" : stem;
}

/// Only a condition with letters beyond ASCII could miss what is in another encoding.
void checkCanMatch(Table& table, const std::string& condition) {
    if (std::ranges::none_of(condition, [](char byte) { return (byte & 0x80) != 0; })) {
        return;
    }
    checkNamesAreUtf8(table);
    std::vector<int> named;
    for (int field = 0; const Table::Field& own : table.fields) {
        if (own.mayHoldText &&
            lowerCase(condition).find(lowerCase(own.name)) != std::string::npos) {
            named.push_back(field);
        }
        ++field;
    }
    for (table.rewindFor(named); !named.empty() && table.next();) {
        for (const int field : named) {
            checkIsUtf8(table, field, table.text(field));
        }
    }
    table.rewind();
}

}  // namespace

OgrTable::OgrTable(GDALDataset& dataset, const ValueOptions& options)
    : mDataset(&dataset),
      mLayer(findLayer(dataset, options)),
      mFailure(std::string("Cannot read ") + dataset.GetDescription()) {
    if (options.band) {
        throw BadOption(kBandOrFeatures);
    }
    mLayer->SetAttributeFilter(nullptr);

    name = nameOf(*mLayer, dataset.GetDescription());
    const auto* const joined = dynamic_cast<const JoinedDataset*>(&dataset);
    GDALDataset& ofValues = joined != nullptr ? *joined->parts.table : dataset;
    trustsPoints = midtone::trustsPoints(ofValues);
    hasNumbersAsText = isWorkbook(ofValues.GetDescription());
    const std::string_view driver = ofValues.GetDriverName();
    takesEncoding = driver == "CSV" || driver == "ESRI Shapefile";
    notes = tidyingNotes(ofValues);
    const bool lacksTypes = isUntyped(ofValues);
    const bool layerLacksTypes = joined != nullptr && isUntyped(*joined->parts.shapes);
    for (int i = 0; i < mLayer->GetLayerDefn()->GetFieldCount(); ++i) {
        const OGRFieldDefn& field = *mLayer->GetLayerDefn()->GetFieldDefn(i);
        const OGRFieldType type = field.GetType();
        fields.push_back(
            {field.GetNameRef(), type != OFTInteger && type != OFTInteger64 && type != OFTReal});
        const bool isOfLayer = joined != nullptr && i < joined->ownFields();
        mLacksType.push_back(isOfLayer ? layerLacksTypes : lacksTypes);
        // A table is joined for its values, so one of those is colored by default.
        fields.back().isKey =
            isOfLayer || (joined != nullptr && i == joined->ownFields() + joined->parts.tableKey);
    }
    if (options.where && (joined == nullptr || !joined->parts.isFiltered)) {
        checkCanMatch(*this, *options.where);
        mCondition = RowCondition::of(options, *this, *mLayer, lacksTypes || layerLacksTypes);
        mIsFiltered = true;
    }
    if (const auto& where = options.where; mIsFiltered && !mCondition) {
        try {
            const FailureTrap trap;
            trap.check(mLayer->SetAttributeFilter(where->c_str()) == OGRERR_NONE,
                       fmt::format("where: \"{}\" is not a condition in OGR SQL", *where));
        } catch (const BadData& error) {
            throw BadOption(error.what());
        }
    }
}

std::vector<std::optional<NumberType>> OgrTable::numberTypes(
    const std::map<int, DecimalMark>& marks) {
    auto condition = std::move(mCondition);
    auto types = std::ranges::count(mLacksType, true) > 0
                     ? numberTypesOf(*this, marks)
                     : std::vector<std::optional<NumberType>>(fields.size());
    mCondition = std::move(condition);
    for (std::size_t i = 0; i < types.size(); ++i) {
        types[i] = mLacksType[i] ? types[i] : std::nullopt;
    }
    return types;
}

void OgrTable::findColumns(const ValueOptions& options) {
    try {
        mColumns = options.x || mLayer->GetGeomType() == wkbNone
                       ? CoordinateColumns::find(*this, options)
                       : std::nullopt;
    } catch (const SwappedCoordinates&) {
        throw;
    } catch (const BadData&) {
        // Columns that only their names suggested may be anything.
        if (options.x) {
            throw;
        }
    }
}

void OgrTable::placeByNamedColumns(const ValueOptions& options) {
    findColumns(options);
    if (mColumns && mColumns->areDegrees() && mColumns->notes().empty()) {
        mCrsOfColumns = crsNamed("EPSG:4326");
    }
}

void OgrTable::placeByColumns(const ValueOptions& options, const OGRSpatialReference* crs) {
    findColumns(options);
    const bool areNamedDegrees = mColumns && mColumns->areDegrees() && mColumns->notes().empty();
    if (areNamedDegrees && crs != nullptr && crs->IsGeographic() == 0) {
        throw BadOption(
            "crs is that of a table's coordinate columns, and those of {} are longitude and "
            "latitude. Leave crs out.",
            name);
    }
    if (mColumns && crs != nullptr) {
        mCrsOfColumns = *crs;
    } else if (mColumns && mColumns->areDegrees()) {
        mCrsOfColumns = crsNamed("EPSG:4326");
        append(notes, mColumns->notes());
    } else if (crs != nullptr) {
        throw BadOption(
            "In a copy, crs is that of a table's coordinate columns, and {} has none in use. Name "
            "them with x and y, or leave crs out. To reproject a copy, use ogr2ogr.",
            name);
    }
}

OGRwkbGeometryType OgrTable::geometryType() const {
    return mColumns ? wkbPoint : mLayer->GetGeomType();
}

const OGRSpatialReference* OgrTable::crs() const {
    if (!mColumns) {
        return mLayer->GetSpatialRef();
    }
    return mCrsOfColumns.IsEmpty() ? nullptr : &mCrsOfColumns;
}

std::unique_ptr<OGRGeometry> OgrTable::takeGeometry() {
    if (!mColumns) {
        return std::unique_ptr<OGRGeometry>(mFeature->StealGeometry());
    }
    const auto place = mColumns->place();
    const bool isPlaced =
        mCrsOfColumns.IsGeographic() != 0 ? isOnEarth(place) : std::isfinite(place[0] + place[1]);
    return isPlaced ? std::make_unique<OGRPoint>(place[0], place[1]) : nullptr;
}

void OgrTable::ignore(CPLStringList names) {
    mRows.reset();
    if (mLayer->TestCapability(OLCIgnoreFields) != 0) {
        mLayer->SetIgnoredFields(const_cast<const char**>(names.List()));
    }
    mLayer->ResetReading();
}

void OgrTable::rewind() {
    ignore({});
}

void OgrTable::rewindFor(const std::vector<int>& wanted) {
    // A condition may name any field.
    if (mIsFiltered) {
        rewind();
        return;
    }
    if (mRows = textRows(*mDataset); mRows) {
        return;
    }
    OGRFeatureDefn& all = *mLayer->GetLayerDefn();
    CPLStringList unwanted;
    unwanted.AddString("OGR_GEOMETRY").AddString("OGR_STYLE");
    for (int i = 0; i < all.GetFieldCount(); ++i) {
        // GDAL finds a field whatever the letter case of its name, and so perhaps another one.
        const char* const own = all.GetFieldDefn(i)->GetNameRef();
        if (std::ranges::count(wanted, all.GetFieldIndex(own)) == 0) {
            unwanted.AddString(own);
        }
    }
    ignore(unwanted);
    mRows = arrowRows(*mDataset, *mLayer, wanted, mFailure);
}

bool OgrTable::nextFeature() {
    const FailureTrap trap;
    do {
        mFeature.reset(mLayer->GetNextFeature());
    } while (mFeature && mCondition && !mCondition->holds(*mFeature));
    trap.check(true, mFailure);
    return mFeature != nullptr;
}

bool OgrTable::next() {
    if (mRows ? mRows->next() : nextFeature()) {
        return true;
    }
    // Whoever uses the layer next must find all of it.
    rewind();
    return false;
}

std::optional<double> OgrTable::number(int field) {
    if (mRows) {
        return mRows->number(field);
    }
    if (!mFeature->IsFieldSetAndNotNull(field)) {
        return NAN;
    }
    const bool isText = fields[static_cast<std::size_t>(field)].mayHoldText;
    return isText ? std::nullopt : std::optional(mFeature->GetFieldAsDouble(field));
}

bool hasBoundaries(GDALDataset& dataset) {
    return dataset.GetLayerByName(kHexagonsLayer) != nullptr &&
           dataset.GetLayerByName(kBoundariesLayer) != nullptr;
}

void checkNamesOneLayer(GDALDataset& dataset, const NamedLayer& name) {
    std::string lines;
    for (OGRLayer* const layer : dataset.GetLayers()) {
        if (name.layer ? isSameName(layer->GetName(), *name.layer) : dataset.GetLayerCount() == 1) {
            return;
        }
        lines += fmt::format("\n  '{}|layername={}'", name.file, layer->GetName());
    }
    if (lines.empty()) {
        throw BadOption("{} holds no features and no table.", name.file);
    }
    throw BadOption("{} has {}. Name one of these:{}", name.file,
                    name.layer ? fmt::format("no layer \"{}\"", *name.layer) : "several layers",
                    lines);
}

bool addPointsOf(const OGRGeometry* geometry, std::vector<Point>& points) {
    if (geometry == nullptr || geometry->IsEmpty() != 0) {
        return true;
    }
    if (const auto* const point = dynamic_cast<const OGRPoint*>(geometry)) {
        points.push_back({point->getX(), point->getY()});
        return true;
    }
    const auto* const collection = dynamic_cast<const OGRGeometryCollection*>(geometry);
    return collection != nullptr &&
           std::all_of(collection->begin(), collection->end(),
                       [&](const OGRGeometry* member) { return addPointsOf(member, points); });
}

}  // namespace midtone
