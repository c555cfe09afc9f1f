#include "renderer/gdal/output/painted_features.h"

#include <fmt/format.h>

#include "engine/base/text.h"

namespace midtone {
namespace {

constexpr const char* kFill = "fill";
constexpr const char* kLabel = "label";

// A shapefile's "polygons" and "lines" may each have several parts, which stricter formats refuse.
OGRwkbGeometryType geometryTypeFor(OgrTable& table) {
    const OGRwkbGeometryType type = table.layer().GetGeomType();
    if (wkbFlatten(type) != wkbPolygon && wkbFlatten(type) != wkbLineString) {
        return type;
    }
    for (table.rewind(); table.next();) {
        const OGRGeometry* const geometry = table.feature().GetGeometryRef();
        if (geometry != nullptr && wkbFlatten(geometry->getGeometryType()) != wkbFlatten(type)) {
            return OGR_GT_GetCollection(type);
        }
    }
    return type;
}

/// Where each of the source's fields goes.
std::vector<int> copyFields(const OGRFeatureDefn& source, VectorFile& copy,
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
        places.push_back(copy.addField(field));
    }
    return places;
}

}  // namespace

std::vector<std::string> writePaintedFeatures(OgrTable& table, TableValues values,
                                              const Scale& scale, GDALDriver& driver,
                                              const std::filesystem::path& file) {
    OGRLayer& source = table.layer();
    const OGRwkbGeometryType type = geometryTypeFor(table);
    VectorFile copy(driver, file);
    copy.addLayer(source.GetName(), source.GetSpatialRef(), type, false, source.GetFIDColumn());
    std::vector<std::string> warnings;
    const std::vector<int> places = copyFields(*source.GetLayerDefn(), copy, warnings);
    const int fill = copy.addField(OGRFieldDefn(kFill, OFTString));
    const int label = copy.addField(OGRFieldDefn(kLabel, OFTString));
    const bool isGeoJson = copy.format() == "GeoJSON";
    const bool keepsIds = isGeoJson || (copy.format() == "GPKG" && *source.GetFIDColumn() != '\0');
    for (table.rewind(); table.next();) {
        const std::uint8_t index = scale.indexOf(values.take());
        const auto painted = copy.newFeature();
        painted->SetFrom(&table.feature(), places.data());
        if (type != source.GetGeomType() && !isGeoJson) {
            // The C function, since its C++ twin differs between versions.
            painted->SetGeometryDirectly(OGRGeometry::FromHandle(
                OGR_G_ForceTo(OGRGeometry::ToHandle(painted->StealGeometry()), type, nullptr)));
        }
        painted->SetFID(keepsIds ? table.featureId() : OGRNullFID);
        painted->SetField(fill, hexText(scale.palette()[index]).c_str());
        painted->SetField(label, scale.labelOf(index).c_str());
        copy.write(*painted);
    }
    copy.finish();
    std::ranges::copy(values.notes(), std::back_inserter(warnings));
    return warnings;
}

}  // namespace midtone
