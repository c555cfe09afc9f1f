#include "renderer/gdal/output/vector_file.h"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "engine/base/endings.h"
#include "engine/base/file_names.h"
#include "engine/base/text.h"
#include "engine/tables/coordinate_columns.h"
#include "renderer/gdal/compat.h"

namespace midtone {
namespace {

bool writesVectors(GDALDriver& driver) {
    return driver.GetMetadataItem(GDAL_DCAP_VECTOR) != nullptr &&
           driver.GetMetadataItem(GDAL_DCAP_CREATE) != nullptr;
}

std::vector<std::string_view> endingsOf(GDALDriver& driver) {
    const char* const endings = driver.GetMetadataItem(GDAL_DMD_EXTENSIONS);
    return split(endings != nullptr ? endings : "", ' ');
}

bool hasEnding(GDALDriver& driver, const std::string& ending) {
    return ending.size() > 1 && std::ranges::count(endingsOf(driver), ending.substr(1)) > 0;
}

}  // namespace

VectorFormat vectorFormatFor(const std::filesystem::path& file, const std::string& name,
                             const CreationOptions& options) {
    const std::string ending = lowerCase(utf8Of(file.extension()));
    GDALDriverManager& drivers = *GetGDALDriverManager();
    for (int i = 0; i < drivers.GetDriverCount(); ++i) {
        GDALDriver& driver = *drivers.GetDriver(i);
        const bool isMeant = name.empty() ? hasEnding(driver, ending)
                                          : lowerCase(driver.GetDescription()) == lowerCase(name);
        if (isMeant && writesVectors(driver)) {
            checkEnding(file, fmt::format("the format {}", driver.GetDescription()),
                        endingsOf(driver));
            checkCreationOptions(driver, options);
            return {&driver, options};
        }
    }
    throw BadOption(
        "\"{}\" names no vector format that GDAL writes. End the output in .geojson, "
        ".gpkg or .shp, or set --format to a driver's name.",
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

void VectorFile::addLayer(const std::string& name, const OGRSpatialReference* crs,
                          OGRwkbGeometryType type, OGRLayer* source) {
    commit();
    CPLStringList options;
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
    // GDAL reports a failure on its way to writing a CRS that only WKT 2 can express.
    const FailureTrap ownTrap;
    mLayer = compat::createLayer(*mDataset, name.c_str(), crs, type, options.List());
    if (mLayer == nullptr) {
        ownTrap.fail(mFailure);
    }
}

int VectorFile::addField(const OGRFieldDefn& field) {
    const int index = mLayer->GetLayerDefn()->GetFieldCount();
    OGRFieldDefn copy(&field);
    mTrap.check(mLayer->CreateField(&copy) == OGRERR_NONE,
                fmt::format("{} with the field {}", mFailure, field.GetNameRef()));
    return index;
}

OGRFeatureUniquePtr VectorFile::newFeature() const {
    return OGRFeatureUniquePtr(OGRFeature::CreateFeature(mLayer->GetLayerDefn()));
}

void VectorFile::write(OGRFeature& feature) {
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
