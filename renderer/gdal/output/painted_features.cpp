#include "renderer/gdal/output/painted_features.h"

#include <fmt/format.h>

#include "engine/base/text.h"
#include "engine/tables/field_names.h"
#include "renderer/gdal/output/copied_fields.h"

namespace midtone {
namespace {

constexpr const char* kFill = "fill";
constexpr const char* kLabel = "label";

// A shapefile's "polygons" and "lines" may each have several parts, which stricter formats refuse.
OGRwkbGeometryType geometryTypeFor(OgrTable& table) {
    const OGRwkbGeometryType type = table.geometryType();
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

/// A field that is called `value` keeps its name. Where it is the value itself, none is added.
std::string nameForValue(OgrTable& table, const TableValues& values) {
    const OGRFeatureDefn& source = *table.layer().GetLayerDefn();
    const ValueOptions options = values.origin().options;
    if (lowerCase(options.field.value_or("")) == "value" && !options.divideBy && !options.times) {
        return {};
    }
    return freeName("value", [&source](const std::string& name) {
        return source.GetFieldIndex(name.c_str()) >= 0;
    });
}

Digits digitsOfValues(OgrTable& table, TableValues values) {
    Digits digits{.isComputed = true};
    for (table.rewindFor(values.fields()); table.next();) {
        digits.add(values.take());
    }
    return digits;
}

}  // namespace

Notes writePaintedFeatures(OgrTable& table, TableValues values, const Scale& scale,
                           const VectorFormat& format, const std::filesystem::path& file) {
    OGRLayer& source = table.layer();
    const OGRwkbGeometryType type = geometryTypeFor(table);
    VectorFile copy(format, file);
    CopiedFields fields(table, copy, values.marks());
    copy.addLayer(table.name, table.crs(), type, &source, fields.layerOptions());
    fields.add({kFill, kLabel});
    const int fill = copy.addField(OGRFieldDefn(kFill, OFTString));
    const int label = copy.addField(OGRFieldDefn(kLabel, OFTString));
    const std::string ofValue = nameForValue(table, values);
    const int computed = ofValue.empty() ? -1 : copy.addNumberField(ofValue, [&] {
        return digitsOfValues(table, values);
    });
    const bool isGeoJson = copy.format() == "GeoJSON";
    const bool keepsIds = isGeoJson || (copy.format() == "GPKG" && *source.GetFIDColumn() != '\0');
    std::uint64_t unplaced = 0;
    for (table.rewind(); table.next();) {
        const double value = values.take();
        const std::uint8_t index = scale.indexOf(value);
        const auto painted = copy.newFeature();
        fields.fill(*painted);
        painted->SetStyleString(table.feature().GetStyleString());
        auto geometry = table.takeGeometry();
        unplaced += !geometry && type != source.GetGeomType() ? 1 : 0;
        if (copy.isInDegrees() && geometry && table.crs() == nullptr) {
            checkIsInDegrees(*geometry);
        }
        // The C function, since its C++ twin differs between versions.
        painted->SetGeometryDirectly(
            type == table.geometryType() || isGeoJson
                ? geometry.release()
                : OGRGeometry::FromHandle(
                      OGR_G_ForceTo(OGRGeometry::ToHandle(geometry.release()), type, nullptr)));
        painted->SetFID(keepsIds ? table.featureId() : OGRNullFID);
        painted->SetField(fill, hexText(scale.palette()[index]).c_str());
        painted->SetField(label, scale.labelOf(index).c_str());
        if (computed >= 0) {
            setNumber(*painted, computed, value);
        }
        copy.write(*painted);
    }
    copy.finish();
    Notes notes = fields.notes();
    append(notes, values.notes());
    if (unplaced > 0) {
        notes.push_back({fmt::format("Features without a place on the map: {}.", unplaced)});
    }
    if (type == wkbNone && isGeoJson) {
        notes.push_back(
            {"The table has no columns called longitude and latitude, so its copy has no points. "
             "If it has coordinates, name them with x and y."});
    }
    return notes;
}

}  // namespace midtone
