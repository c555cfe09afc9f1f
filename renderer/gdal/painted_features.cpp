#include "renderer/gdal/painted_features.h"

#include <fmt/format.h>

#include <algorithm>

#include "engine/legend/rows.h"
#include "engine/text.h"
#include "renderer/gdal/gdal_errors.h"

namespace midtone {
namespace {

constexpr const char* kFill = "fill";
constexpr const char* kLabel = "label";

bool writesVectors(GDALDriver& driver) {
    return driver.GetMetadataItem(GDAL_DCAP_VECTOR) != nullptr &&
           driver.GetMetadataItem(GDAL_DCAP_CREATE) != nullptr;
}

bool hasEnding(GDALDriver& driver, const std::string& ending) {
    const char* const endings = driver.GetMetadataItem(GDAL_DMD_EXTENSIONS);
    const auto words = split(endings != nullptr ? endings : "", ' ');
    return ending.size() > 1 &&
           std::find(words.begin(), words.end(), ending.substr(1)) != words.end();
}

CPLStringList layerOptions(std::string_view driver, OGRLayer& source) {
    CPLStringList options;
    if (driver == "GeoJSON" && source.GetSpatialRef() != nullptr) {
        options.SetNameValue("RFC7946", "YES");
    } else if (driver == "ESRI Shapefile") {
        options.SetNameValue("ENCODING", "UTF-8");
    } else if (driver == "CSV" && source.GetGeomType() != wkbNone) {
        options.SetNameValue("GEOMETRY", "AS_WKT");
    } else if (driver == "GPKG" && *source.GetFIDColumn() != '\0') {
        options.SetNameValue("FID", source.GetFIDColumn());
    }
    return options;
}

// A shapefile's "polygons" and "lines" may each have several parts, which stricter formats refuse.
OGRwkbGeometryType geometryTypeFor(OGRLayer& source) {
    const OGRwkbGeometryType type = source.GetGeomType();
    if (wkbFlatten(type) != wkbPolygon && wkbFlatten(type) != wkbLineString) {
        return type;
    }
    for (const auto& feature : source) {
        const OGRGeometry* const geometry = feature->GetGeometryRef();
        if (geometry != nullptr && wkbFlatten(geometry->getGeometryType()) != wkbFlatten(type)) {
            return OGR_GT_GetCollection(type);
        }
    }
    return type;
}

/// The new field's index, which its name would not give: formats shorten names.
int addField(OGRLayer& layer, OGRFieldDefn field) {
    const int index = layer.GetLayerDefn()->GetFieldCount();
    if (layer.CreateField(&field) != OGRERR_NONE) {
        throw BadData(
            fmt::format("This format cannot hold the field {}. Choose another, such as .gpkg.",
                        field.GetNameRef()));
    }
    return index;
}

/// Where each of the source's fields goes.
std::vector<int> copyFields(const OGRFeatureDefn& source, OGRLayer& copy,
                            std::vector<std::string>& warnings) {
    std::vector<int> places;
    for (int i = 0; i < source.GetFieldCount(); ++i) {
        OGRFieldDefn field(source.GetFieldDefn(i));
        const std::string name = field.GetNameRef();
        if (lowerCase(name) == kFill || lowerCase(name) == kLabel) {
            for (int number = 1; source.GetFieldIndex(field.GetNameRef()) >= 0; ++number) {
                field.SetName(fmt::format("{}_{}", name, number).c_str());
            }
            warnings.push_back(
                fmt::format("The field {} is called {} in the copy.", name, field.GetNameRef()));
        }
        places.push_back(addField(copy, OGRFieldDefn(&field)));
    }
    return places;
}

}  // namespace

GDALDriver& vectorDriverFor(const std::filesystem::path& file, const std::string& name) {
    const std::string ending = lowerCase(file.extension().string());
    GDALDriverManager& drivers = *GetGDALDriverManager();
    for (int i = 0; i < drivers.GetDriverCount(); ++i) {
        GDALDriver& driver = *drivers.GetDriver(i);
        const bool isMeant = name.empty() ? hasEnding(driver, ending)
                                          : lowerCase(driver.GetDescription()) == lowerCase(name);
        if (isMeant && writesVectors(driver)) {
            return driver;
        }
    }
    throw BadOption(
        fmt::format("\"{}\" names no vector format that GDAL writes. End the output in .geojson, "
                    ".gpkg or .shp, "
                    "or set --format to a driver's name.",
                    name.empty() ? file.filename().string() : name));
}

std::vector<std::string> writePaintedFeatures(const FeatureValues& features, const Scale& scale,
                                              GDALDriver& driver,
                                              const std::filesystem::path& file) {
    const std::string failure = "Cannot write " + file.filename().string();
    const std::string_view format = driver.GetDescription();
    const FailureTrap trap;
    OGRLayer& source = features.layer();
    const OGRwkbGeometryType type = geometryTypeFor(source);
    GDALDatasetUniquePtr dataset(
        driver.Create(file.string().c_str(), 0, 0, 0, GDT_Unknown, nullptr));
    OGRLayer* const copy = dataset ? dataset->CreateLayer(source.GetName(), source.GetSpatialRef(),
                                                          type, layerOptions(format, source).List())
                                   : nullptr;
    if (copy == nullptr) {
        trap.fail(failure);
    }
    std::vector<std::string> warnings;
    const std::vector<int> places = copyFields(*source.GetLayerDefn(), *copy, warnings);
    const int fill = addField(*copy, OGRFieldDefn(kFill, OFTString));
    const int label = addField(*copy, OGRFieldDefn(kLabel, OFTString));
    const bool keepsIds =
        format == "GeoJSON" || (format == "GPKG" && *source.GetFIDColumn() != '\0');

    const bool isInTransaction = dataset->StartTransaction() == OGRERR_NONE;
    for (const auto& feature : source) {
        const std::uint8_t index = scale.indexOf(features.valueOf(*feature));
        OGRFeature painted(copy->GetLayerDefn());
        painted.SetFrom(feature.get(), places.data());
        if (type != source.GetGeomType() && format != "GeoJSON") {
            painted.SetGeometryDirectly(OGRGeometryFactory::forceTo(painted.StealGeometry(), type));
        }
        painted.SetFID(keepsIds ? feature->GetFID() : OGRNullFID);
        painted.SetField(fill, hexText(scale.palette()[index]).c_str());
        painted.SetField(label,
                         index == kMissingIndex ? kMissingLabel : scale.labelOf(index).c_str());
        trap.check(copy->CreateFeature(&painted) == OGRERR_NONE, failure);
    }
    trap.check(!isInTransaction || dataset->CommitTransaction() == OGRERR_NONE, failure);
    // Some formats are written on closing.
    dataset.reset();
    trap.check(true, failure);
    return warnings;
}

}  // namespace midtone
