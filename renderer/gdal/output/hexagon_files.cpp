#include "renderer/gdal/output/hexagon_files.h"

#include <algorithm>
#include <cmath>

#include "engine/hexagons/hexbin.h"
#include "renderer/gdal/compat.h"
#include "renderer/gdal/ogr_table.h"

namespace midtone {
namespace {

OGRPolygon polygonOf(const std::array<Point, 6>& corners) {
    OGRLinearRing ring;
    for (const auto [x, y] : corners) {
        ring.addPoint(x, y);
    }
    ring.closeRings();
    OGRPolygon polygon;
    polygon.addRing(&ring);
    return polygon;
}

OGRSpatialReference crsNamed(const std::string& name) {
    OGRSpatialReference crs;
    const FailureTrap quiet;
    if (crs.SetFromUserInput(name.c_str(),
                             OGRSpatialReference::SET_FROM_USER_INPUT_LIMITATIONS_get()) !=
        OGRERR_NONE) {
        throw BadOption("crs: \"{}\" is not a CRS. Name one such as EPSG:8857.", name);
    }
    crs.SetAxisMappingStrategy(OAMS_TRADITIONAL_GIS_ORDER);
    return crs;
}

/// Copies a table into memory with its columns of numbers as numbers, so that `where` can compare
/// them. Gives null if there are no such columns.
GDALDatasetUniquePtr typedCopyOf(OgrTable table) {
    const auto types = numberTypesOf(table);
    if (std::ranges::none_of(types, [](const auto& type) { return type.has_value(); })) {
        return nullptr;
    }
    GDALDatasetUniquePtr copy(GetGDALDriverManager()
                                  ->GetDriverByName(compat::kVectorsInMemory)
                                  ->Create("", 0, 0, 0, GDT_Unknown, nullptr));
    OGRLayer& layer = *compat::createLayer(*copy, table.name.c_str(), nullptr, wkbNone, nullptr);
    for (int i = 0; const auto& type : types) {
        OGRFieldDefn field(table.layer().GetLayerDefn()->GetFieldDefn(i++));
        if (type) {
            field.SetType(type->isWhole ? OFTInteger64 : OFTReal);
        }
        std::ignore = layer.CreateField(&field);
    }
    for (table.rewind(); table.next();) {
        OGRFeature record(layer.GetLayerDefn());
        for (int i = 0; i < record.GetFieldCount(); ++i) {
            if (const auto& type = types[static_cast<std::size_t>(i)]; !type) {
                record.SetField(i, table.feature().GetRawFieldRef(i));
            } else if (const double number = numberInText(table.text(i), type->mark).value_or(NAN);
                       !std::isnan(number)) {
                record.SetField(i, number);
            }
        }
        std::ignore = layer.CreateFeature(&record);
    }
    return copy;
}

}  // namespace

std::vector<std::string> writeBins(GDALDataset& points, const Options& options,
                                   const std::string& crs, GDALDriver& driver,
                                   const std::filesystem::path& file) {
    OgrTable table(points, options.values);
    const bool hasGeometry = table.layer().GetGeomType() != wkbNone;
    const OGRSpatialReference* const given = table.layer().GetSpatialRef();
    OGRSpatialReference own = !hasGeometry       ? crsNamed("EPSG:4326")
                              : given != nullptr ? *given
                                                 : OGRSpatialReference();
    OGRSpatialReference target = crs.empty() ? own : crsNamed(crs);
    std::unique_ptr<OGRCoordinateTransformation> transformation;
    const FailureTrap trap;
    if (!crs.empty()) {
        transformation.reset(own.IsEmpty() ? nullptr
                                           : OGRCreateCoordinateTransformation(&own, &target));
        if (!transformation) {
            trap.fail("The points cannot be brought into " + crs + "; check that they have a CRS");
        }
        transformation->SetEmitErrors(false);
    }
    PointAccess access{nullptr,
                       [&](Point& point) {
                           return !transformation ||
                                  transformation->Transform(1, &point.x, &point.y) != 0;
                       },
                       target.IsGeographic() != 0};
    if (hasGeometry) {
        access.readGeometry = [&table](std::vector<Point>& found) {
            return addPointsOf(table.feature().GetGeometryRef(), found);
        };
    }
    const auto [bins, warnings] = binPoints(table, options, access);

    VectorFile output(driver, file);
    output.addLayer("hexagons", target.IsEmpty() ? nullptr : &target, wkbPolygon, true);
    const int count = output.addField(OGRFieldDefn("count", OFTInteger64));
    const int value = output.addField(OGRFieldDefn("value", OFTReal));
    for (const Hexagon& hexagon : bins.hexagons()) {
        const auto feature = output.newFeature();
        const OGRPolygon polygon = polygonOf(bins.lattice().cornersOf(hexagon.center));
        feature->SetGeometry(&polygon);
        feature->SetField(count, static_cast<GIntBig>(hexagon.count));
        feature->SetFieldNull(value);
        if (!std::isnan(hexagon.value)) {
            feature->SetField(value, hexagon.value);
        }
        output.write(*feature);
    }
    output.finish();
    return warnings;
}

void writeGrid(GDALDataset& table, const ValueOptions& valueOptions, const GridFields& fields,
               const GridLayout& layout, GDALDriver& driver, const std::filesystem::path& file) {
    // Other formats, and a .csvt file, say what is text.
    VSIStatBufL status;
    const bool isUntyped =
        table.GetDriverName() == std::string("CSV") &&
        VSIStatL(CPLResetExtension(table.GetDescription(), "csvt"), &status) != 0;
    const auto typed = isUntyped ? typedCopyOf({table, {.layer = valueOptions.layer}}) : nullptr;
    OgrTable rows(typed ? *typed : table, valueOptions);
    const Grid grid = gridOf(rows, fields, layout);

    VectorFile output(driver, file);
    if (!fields.segment.empty() && !output.holdsSeveralLayers()) {
        throw BadOption(
            "--segment adds a second layer, which this format cannot hold. Write a .gpkg.");
    }
    output.addLayer("hexagons", nullptr, wkbPolygon);
    std::vector<int> places(rows.fields.size());
    for (std::size_t i = 0; i < places.size(); ++i) {
        places[i] =
            output.addField(*rows.layer().GetLayerDefn()->GetFieldDefn(static_cast<int>(i)));
    }
    std::size_t cell = 0;
    for (rows.rewind(); rows.next();) {
        const auto feature = output.newFeature();
        feature->SetFieldsFrom(&rows.feature(), places.data());
        const OGRPolygon polygon = polygonOf(grid.cornersOf(cell++));
        feature->SetGeometry(&polygon);
        output.write(*feature);
    }
    if (!fields.segment.empty()) {
        output.addLayer("boundaries", nullptr, wkbLineString);
        const int first = output.addField(OGRFieldDefn("segment", OFTString));
        const int second = output.addField(OGRFieldDefn("neighbor", OFTString));
        for (const Boundary& boundary : grid.boundaries()) {
            const auto feature = output.newFeature();
            OGRLineString edge;
            edge.addPoint(boundary.from.x, boundary.from.y);
            edge.addPoint(boundary.to.x, boundary.to.y);
            feature->SetGeometry(&edge);
            feature->SetField(first, grid.segmentOf(boundary.cell).c_str());
            feature->SetField(second, grid.segmentOf(boundary.neighbor).c_str());
            output.write(*feature);
        }
    }
    output.finish();
}

}  // namespace midtone
