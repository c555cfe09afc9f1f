#include "renderer/gdal/output/hexagon_files.h"

#include <algorithm>
#include <cmath>
#include <span>

#include "engine/hexagons/map_edge.h"
#include "renderer/gdal/ogr_table.h"
#include "renderer/gdal/output/copied_fields.h"
#include "renderer/gdal/polygon.h"

namespace midtone {
namespace {

/// Null if no part of the hexagon is on the map.
std::unique_ptr<OGRGeometry> shapeInDegrees(const std::array<Point, 6>& corners,
                                            const Projection& toDegrees, const Projection& toMap) {
    // Some versions of GDAL report each point beyond the edge, whatever they were told.
    const CPLErrorHandlerPusher quiet(CPLQuietErrorHandler);
    const auto rings = ringsInDegrees(corners, toDegrees, toMap);
    if (rings.size() < 2) {
        return rings.empty() ? nullptr : std::make_unique<OGRPolygon>(polygonOf(rings[0]));
    }
    auto parts = std::make_unique<OGRMultiPolygon>();
    for (const auto& ring : rings) {
        const OGRPolygon part = polygonOf(ring);
        parts->addGeometry(&part);
    }
    return parts;
}

void writeHexagons(const Bins& bins, const OGRSpatialReference& crs, VectorFile& output) {
    const OGRSpatialReference degrees = crsNamed("EPSG:4326");
    const Projection toDegrees =
        output.isInDegrees() && crs.IsProjected() != 0 ? projectionBetween(crs, degrees) : nullptr;
    const Projection toMap = toDegrees ? projectionBetween(degrees, crs) : nullptr;
    if (toMap) {
        output.addLayer(kHexagonsLayer, &degrees, wkbUnknown);
    } else {
        output.addLayer(kHexagonsLayer, crs.IsEmpty() ? nullptr : &crs, wkbPolygon);
    }
    const int count = output.addField(OGRFieldDefn("count", OFTInteger64));
    const int value = output.addNumberField("value", [&bins] { return digitsOf(bins); });
    bins.checkMinCount();
    for (const Hexagon& hexagon : bins.hexagons()) {
        const auto feature = output.newFeature();
        const auto corners = bins.lattice().cornersOf(hexagon.center);

        if (output.isInDegrees() && crs.IsEmpty()) {
            checkIsInDegrees(
                OGRPoint(corners[0].x / 2 + corners[3].x / 2, corners[0].y / 2 + corners[3].y / 2));
        }
        feature->SetGeometryDirectly(toMap ? shapeInDegrees(corners, toDegrees, toMap).release()
                                           : polygonOf(corners).clone());
        feature->SetField(count, static_cast<GIntBig>(hexagon.count));
        setNumber(*feature, value, hexagon.value);
        output.write(*feature);
    }
    output.finish();
}

}  // namespace

Digits digitsOf(const Bins& bins) {
    Digits digits{.isComputed = true};
    for (const Hexagon& hexagon : bins.hexagons()) {
        digits.add(hexagon.value);
    }
    return digits;
}

Notes writeBins(GDALDataset& points, Options options, const std::string& crs,
                const VectorFormat& format, const std::filesystem::path& file) {
    OgrTable table(points, options.values);
    const auto columns = columnsToBin(table, table.geometryType() != wkbNone, options.values);
    OGRSpatialReference own =
        table.crs() != nullptr && !columns ? *table.crs() : OGRSpatialReference();
    if (columns && (columns->areDegrees() || !crs.empty())) {
        own = crsNamed(columns->areDegrees() ? "EPSG:4326" : crs);
    }
    const auto read = [&](std::vector<Point>& found) {
        if (columns) {
            const auto [x, y] = columns->place();
            found.push_back({x, y});
        }
        return columns || addPointsOf(table.feature().GetGeometryRef(), found);
    };
    PointAccess access{read, nullptr, columns ? columns->fields() : std::vector<int>()};
    std::string name = crs;
    Notes notes;
    if (auto& radius = options.hexagons.radius; name.empty() && own.IsGeographic() != 0) {
        const EqualAreas even = equalAreasFor(table, access, radius.value_or(0));
        name = even.crs;
        radius = even.radius;
        notes.push_back(even.note);
    }
    const OGRSpatialReference target = name.empty() ? own : crsNamed(name);
    if (target.IsGeographic() != 0) {
        checkRadiusInDegrees(options.hexagons.radius.value_or(0));
    }
    const FailureTrap trap;
    access.project = name.empty() ? [](Point&) { return true; } : projectionBetween(own, target);
    if (!access.project) {
        trap.fail("The points cannot be brought into " + name + "; check that they have a CRS");
    }
    const Binned binned = binPoints(table, options, access);
    VectorFile output(format, file);
    writeHexagons(binned.bins, target, output);
    append(notes, binned.notes);
    return notes;
}

Notes writeGrid(GDALDataset& table, const ValueOptions& valueOptions, const GridFields& fields,
                const GridLayout& layout, const VectorFormat& format,
                const std::filesystem::path& file) {
    OgrTable rows(table, valueOptions);
    const Grid grid = gridOf(rows, fields, layout);

    VectorFile output(format, file);
    if (!fields.segment.empty() && !output.holdsSeveralLayers()) {
        throw BadOption(
            "--segment adds a second layer, which this format cannot hold. Write a .gpkg.");
    }
    CopiedFields copied(rows, output);
    CreationOptions options = copied.layerOptions();
    if (output.format() == "GeoJSON") {
        options.push_back(std::string("DESCRIPTION=") + kOnAPlane);
    }
    output.addLayer(kHexagonsLayer, nullptr, wkbPolygon, &rows.layer(), options);
    copied.add();
    std::size_t cell = 0;
    for (rows.rewind(); rows.next();) {
        const auto feature = output.newFeature();
        copied.fill(*feature);
        const OGRPolygon polygon = polygonOf(grid.cornersOf(cell++));
        feature->SetGeometry(&polygon);
        output.write(*feature);
    }
    if (!fields.segment.empty()) {
        output.addLayer(kBoundariesLayer, nullptr, wkbLineString);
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
    append(rows.notes, copied.notes());
    return rows.notes;
}

}  // namespace midtone
