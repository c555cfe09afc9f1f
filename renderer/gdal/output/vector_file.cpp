#include "renderer/gdal/output/vector_file.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "engine/base/extensions.h"
#include "engine/base/file_names.h"
#include "engine/base/text.h"
#include "engine/tables/coordinate_columns.h"
#include "renderer/gdal/compat.h"
#include "renderer/gdal/output/field_storage.h"

namespace midtone {
namespace {

bool writesVectors(GDALDriver& driver) {
    return driver.GetMetadataItem(GDAL_DCAP_VECTOR) != nullptr &&
           driver.GetMetadataItem(GDAL_DCAP_CREATE) != nullptr;
}

std::vector<std::string_view> extensionsOf(GDALDriver& driver) {
    const char* const extensions = driver.GetMetadataItem(GDAL_DMD_EXTENSIONS);
    return split(extensions != nullptr ? extensions : "", ' ');
}

bool hasExtension(GDALDriver& driver, const std::string& extension) {
    return extension.size() > 1 &&
           std::ranges::count(extensionsOf(driver), extension.substr(1)) > 0;
}

}  // namespace

VectorFormat vectorFormatFor(const std::filesystem::path& file, const std::string& name,
                             const CreationOptions& options) {
    const std::string extension = lowerCase(utf8Of(file.extension()));
    GDALDriverManager& drivers = *GetGDALDriverManager();
    for (int i = 0; i < drivers.GetDriverCount(); ++i) {
        GDALDriver& driver = *drivers.GetDriver(i);
        const bool isMeant = name.empty() ? hasExtension(driver, extension)
                                          : lowerCase(driver.GetDescription()) == lowerCase(name);
        if (isMeant && writesVectors(driver)) {
            checkExtension(file, fmt::format("the format {}", driver.GetDescription()),
                           extensionsOf(driver));
            checkCreationOptions(driver, options);
            return {&driver, options};
        }
    }
    throw BadOption(
        "\"{}\" names no vector format that GDAL writes. End the output in .geojson, "
        ".gpkg or .shp, or set --format to a driver's name. `midtone paint` draws a map as .png, "
        ".svg, .pdf or .html.",
        name.empty() ? utf8Of(file.filename()) : name);
}

void checkIsInDegrees(const OGRGeometry& geometry) {
    OGREnvelope box;
    geometry.getEnvelope(&box);
    if (geometry.IsEmpty() == 0 &&
        (!isOnEarth({box.MinX, box.MinY}) || !isOnEarth({box.MaxX, box.MaxY}))) {
        throw BadData(
            "This format is in longitude and latitude, but ({}, {}) is neither that nor in a known "
            "CRS. Give the input its CRS, which for a table's columns is crs, or write a .gpkg.",
            box.MinX, box.MinY);
    }
}

OGRLayer& createLayer(GDALDataset& dataset, const std::string& name, const OGRSpatialReference* crs,
                      OGRwkbGeometryType type, CPLStringList options, const std::string& failure) {
    // GDAL reports a failure on its way to writing a CRS that only WKT 2 can express.
    const FailureTrap trap;
    OGRLayer* const layer = compat::createLayer(dataset, name.c_str(), crs, type, options.List());
    if (layer == nullptr) {
        trap.fail(failure);
    }
    return *layer;
}

void setNumber(OGRFeature& feature, int field, double number) {
    if (std::isfinite(number)) {
        feature.SetField(field, number);
    } else {
        feature.SetFieldNull(field);
    }
}

VectorFile::VectorFile(const VectorFormat& format, const std::filesystem::path& file)
    : mOptions(format.options),
      mFailure("Cannot write " + utf8Of(file.filename())),
      mDataset(format.driver->Create(
          utf8Of(file).c_str(), 0, 0, 0, GDT_Unknown,
          withGivenOptions({}, mOptions, *format.driver, GDAL_DMD_CREATIONOPTIONLIST).List())) {
    mTrap.check(mDataset != nullptr, mFailure);
}

bool VectorFile::holdsSeveralLayers() const {
    return mDataset->GetDriver()->GetMetadataItem(GDAL_DCAP_MULTIPLE_VECTOR_LAYERS) != nullptr &&
           format() != "ESRI Shapefile";
}

bool VectorFile::hasTypes() const {
    return format() != "CSV" ||
           withGivenOptions({}, mOptions, *mDataset->GetDriver(), GDAL_DS_LAYER_CREATIONOPTIONLIST)
               .FetchBool("CREATE_CSVT", false);
}

bool VectorFile::holds(OGRFieldType type) const {
    const char* const listed =
        mDataset->GetDriver()->GetMetadataItem(GDAL_DMD_CREATIONFIELDDATATYPES);
    // Older versions of GDAL list DateTime for a Shapefile, and write only the date.
    if (format() == "ESRI Shapefile" && type == OFTDateTime) {
        return false;
    }
    return listed == nullptr || type == OFTInteger || type == OFTInteger64 || type == OFTReal ||
           std::ranges::count(split(listed, ' '), OGRFieldDefn::GetFieldTypeName(type)) > 0;
}

void VectorFile::addLayer(const std::string& name, const OGRSpatialReference* crs,
                          OGRwkbGeometryType type, OGRLayer* source,
                          const CreationOptions& needed) {
    commit();
    CPLStringList options;
    for (const std::string& option : needed) {
        options.AddString(option.c_str());
    }
    // Or the text [1] becomes a list.
    if (format() == "GeoJSON" && compat::kKeepsJsonTextsAsText) {
        options.SetNameValue("AUTODETECT_JSON_STRINGS", "NO");
    }
    if (format() == "GeoJSON" && crs != nullptr) {
        options.SetNameValue("RFC7946", "YES");
    } else if (format() == "ESRI Shapefile") {
        options.SetNameValue("ENCODING", "UTF-8");
    } else if (format() == "CSV" && type != wkbNone) {
        options.SetNameValue("GEOMETRY", "AS_WKT");
    } else if (format() == "GPKG" && source != nullptr) {
        const auto unused = [source](std::string column) {
            while (source->GetLayerDefn()->GetFieldIndex(column.c_str()) >= 0) {
                column += '_';
            }
            return column;
        };
        options.SetNameValue("FID", *source->GetFIDColumn() != '\0' ? source->GetFIDColumn()
                                                                    : unused("fid").c_str());
        options.SetNameValue("GEOMETRY_NAME", unused("geom").c_str());
    }
    options = withGivenOptions(options, mOptions, *mDataset->GetDriver(),
                               GDAL_DS_LAYER_CREATIONOPTIONLIST);
    mTextFields = mRows = 0;
    mLayer = &createLayer(*mDataset, name, crs, type, options, mFailure);
}

int VectorFile::addField(const OGRFieldDefn& field) {
    const int index = mLayer->GetLayerDefn()->GetFieldCount();
    mTextFields += field.GetType() == OFTString ? 1 : 0;
    checkRowFits(format(), mTextFields, static_cast<std::size_t>(index) + 1 - mTextFields);
    OGRFieldDefn copy(&field);
    // Older versions of GDAL have no such type for it, and longer integers come as text.
    if (format() == "MapInfo File" && field.GetType() == OFTInteger64) {
        copy.SetType(OFTReal);
    }
    mTrap.check(mLayer->CreateField(&copy) == OGRERR_NONE,
                fmt::format("{} with the field {}", mFailure, field.GetNameRef()));
    return index;
}

int VectorFile::addNumberField(const std::string& name, const std::function<Digits()>& measure) {
    const NumberStorage storage =
        holdsAnyNumber(format()) ? NumberStorage() : storageFor(format(), measure());
    OGRFieldDefn field(name.c_str(), storage.isText ? OFTString : OFTReal);
    field.SetWidth(storage.width);
    field.SetPrecision(storage.decimals);
    return addField(field);
}

OGRFeatureUniquePtr VectorFile::newFeature() const {
    return OGRFeatureUniquePtr(OGRFeature::CreateFeature(mLayer->GetLayerDefn()));
}

void VectorFile::write(OGRFeature& feature) {
    checkRowCount(format(), ++mRows);
    if (!mIsInTransaction) {
        mIsInTransaction = mDataset->StartTransaction() == OGRERR_NONE;
    }
    mTrap.check(mLayer->CreateFeature(&feature) == OGRERR_NONE, mFailure);
}

void VectorFile::commit() {
    if (std::exchange(mIsInTransaction, std::nullopt).value_or(false)) {
        mTrap.check(mDataset->CommitTransaction() == OGRERR_NONE, mFailure);
    }
}

void VectorFile::finish() {
    commit();
    // Some formats are written on closing.
    mDataset.reset();
    mTrap.check(true, mFailure);
}

}  // namespace midtone
