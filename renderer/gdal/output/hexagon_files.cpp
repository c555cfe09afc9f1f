#include "renderer/gdal/output/hexagon_files.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <span>

#include "engine/hexagons/bins.h"
#include "renderer/gdal/feature_values.h"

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
        throw BadOption(fmt::format("crs: \"{}\" is not a CRS. Name one such as EPSG:8857.", name));
    }
    crs.SetAxisMappingStrategy(OAMS_TRADITIONAL_GIS_ORDER);
    return crs;
}

int fieldAmong(OGRLayer& layer, std::span<const char* const> names) {
    for (const char* const name : names) {
        if (const int index = layer.GetLayerDefn()->GetFieldIndex(name); index >= 0) {
            return index;
        }
    }
    return -1;
}

/// A layer's points: its geometries, or else its columns of longitude and latitude.
class PointReader {
  public:
    PointReader(OGRLayer& layer, const ValueOptions& valueOptions) {
        const int longitude = fieldAmong(layer, kLongitudeNames);
        const int latitude = fieldAmong(layer, kLatitudeNames);
        const bool hasGeometry = layer.GetGeomType() != wkbNone;
        if (!hasGeometry && (longitude < 0 || latitude < 0)) {
            throw BadData(
                fmt::format("{} has no points, and no columns called longitude and latitude.",
                            layer.GetName()));
        }
        if (!hasGeometry) {
            mColumns = {{NumberField(layer, longitude, valueOptions),
                         NumberField(layer, latitude, valueOptions)}};
            mCrs = crsNamed("EPSG:4326");
        } else if (layer.GetSpatialRef() != nullptr) {
            mCrs = *layer.GetSpatialRef();
        }
    }

    /// Empty if it is not known.
    [[nodiscard]] const OGRSpatialReference& crs() const noexcept { return mCrs; }

    [[nodiscard]] std::vector<Point> pointsOf(const OGRFeature& feature) const {
        std::vector<Point> points;
        if (!mColumns) {
            addPoints(feature.GetGeometryRef(), points);
        } else {
            points.push_back({mColumns->first.of(feature), mColumns->second.of(feature)});
        }
        return points;
    }

  private:
    static void addPoints(const OGRGeometry* geometry, std::vector<Point>& points) {
        if (geometry == nullptr || geometry->IsEmpty() != 0) {
            return;
        }
        if (const auto* const point = dynamic_cast<const OGRPoint*>(geometry)) {
            points.push_back({point->getX(), point->getY()});
        } else if (const auto* const collection =
                       dynamic_cast<const OGRGeometryCollection*>(geometry)) {
            for (const OGRGeometry* const member : *collection) {
                addPoints(member, points);
            }
        } else {
            throw BadData(
                "The layer holds lines or polygons, and hexagons gather points. Use their "
                "centroids.");
        }
    }

    std::optional<std::pair<NumberField, NumberField>> mColumns;
    OGRSpatialReference mCrs;
};

void writeHexagons(const Bins& bins, OGRSpatialReference& crs, VectorFile& output) {
    output.addLayer("hexagons", crs.IsEmpty() ? nullptr : &crs, wkbPolygon, true);
    const int count = output.addField(OGRFieldDefn("count", OFTInteger64));
    const int value = output.addField(OGRFieldDefn("value", OFTReal));
    for (const Hexagon& hexagon : bins.hexagons()) {
        const auto feature = output.newFeature();
        const OGRPolygon polygon = polygonOf(bins.lattice().cornersOf(hexagon.center));
        feature->SetGeometry(&polygon);
        feature->SetField(count, static_cast<GIntBig>(hexagon.count));
        std::isnan(hexagon.value) ? feature->SetFieldNull(value)
                                  : feature->SetField(value, hexagon.value);
        output.write(*feature);
    }
    output.finish();
}

}  // namespace

std::vector<std::string> writeBins(GDALDataset& points, const Options& options,
                                   const std::string& crs, GDALDriver& driver,
                                   const std::filesystem::path& file) {
    const ValueOptions& valueOptions = options.values;
    const auto values =
        valueOptions.field ? std::optional(FeatureValues(points, valueOptions)) : std::nullopt;
    OGRLayer& layer = values ? values->layer() : selectLayer(points, valueOptions);
    const PointReader reader(layer, valueOptions);
    OGRSpatialReference target = crs.empty() ? reader.crs() : crsNamed(crs);
    std::unique_ptr<OGRCoordinateTransformation> transformation;
    const FailureTrap trap;
    if (!crs.empty()) {
        transformation.reset(reader.crs().IsEmpty()
                                 ? nullptr
                                 : OGRCreateCoordinateTransformation(&reader.crs(), &target));
        if (!transformation) {
            trap.fail("The points cannot be brought into " + crs + "; check that they have a CRS");
        }
        transformation->SetEmitErrors(false);
    }

    const HexagonOptions& shape = options.hexagons;
    Bins bins(Lattice(shape.radius.value_or(0), shape.top.value_or(Top::Pointy)),
              shape.aggregateFor(values.has_value()));
    std::size_t leftOut = 0;
    MissingCount missing;
    for (const auto& feature : layer) {
        const auto own = reader.pointsOf(*feature);
        leftOut += own.empty() ? 1 : 0;
        const double value = values ? values->valueOf(*feature, missing) : 0;
        for (Point point : own) {
            const bool isPlaced =
                std::isfinite(point.x + point.y) &&
                (!transformation || transformation->Transform(1, &point.x, &point.y) != 0);
            isPlaced ? bins.add(point, value) : void(++leftOut);
        }
    }
    trap.check(true, std::string("Cannot read ") + points.GetDescription());
    VectorFile output(driver, file);
    writeHexagons(bins, target, output);

    std::vector<std::string> warnings;
    if (target.IsGeographic() != 0) {
        warnings.emplace_back(kUnequalAreasWarning);
    }
    std::ranges::copy(missing.notes(), std::back_inserter(warnings));
    if (leftOut > 0) {
        warnings.push_back(
            fmt::format("Points without a place on the map were left out: {}.", leftOut));
    }
    return warnings;
}

void writeGrid(GDALDataset& table, const ValueOptions& valueOptions, const GridFields& fields,
               const GridLayout& layout, GDALDriver& driver, const std::filesystem::path& file) {
    OGRLayer& source = selectLayer(table, valueOptions);
    const NumberField row(source, findField(source, "row", fields.row), valueOptions);
    const NumberField column(source, findField(source, "column", fields.column), valueOptions);
    const int segment = fields.segment.empty() ? -1 : findField(source, "segment", fields.segment);
    std::vector<GridCell> cells;
    for (const auto& record : source) {
        cells.push_back({row.of(*record), column.of(*record),
                         segment < 0 ? "" : record->GetFieldAsString(segment)});
    }
    const Grid grid(cells, layout);

    VectorFile output(driver, file);
    if (segment >= 0 && !output.holdsSeveralLayers()) {
        throw BadOption(
            "--segment adds a second layer, which this format cannot hold. Write a .gpkg.");
    }
    output.addLayer("hexagons", nullptr, wkbPolygon);
    std::vector<int> places(static_cast<std::size_t>(source.GetLayerDefn()->GetFieldCount()));
    for (std::size_t i = 0; i < places.size(); ++i) {
        places[i] = output.addField(*source.GetLayerDefn()->GetFieldDefn(static_cast<int>(i)));
    }
    std::size_t cell = 0;
    for (const auto& record : source) {
        const auto feature = output.newFeature();
        feature->SetFieldsFrom(record.get(), places.data());
        const OGRPolygon polygon = polygonOf(grid.cornersOf(cell++));
        feature->SetGeometry(&polygon);
        output.write(*feature);
    }
    if (segment >= 0) {
        output.addLayer("boundaries", nullptr, wkbLineString);
        const int first = output.addField(OGRFieldDefn("segment", OFTString));
        const int second = output.addField(OGRFieldDefn("neighbor", OFTString));
        for (const Boundary& boundary : grid.boundaries()) {
            const auto feature = output.newFeature();
            OGRLineString edge;
            edge.addPoint(boundary.from.x, boundary.from.y);
            edge.addPoint(boundary.to.x, boundary.to.y);
            feature->SetGeometry(&edge);
            feature->SetField(first, cells[boundary.cell].segment.c_str());
            feature->SetField(second, cells[boundary.neighbor].segment.c_str());
            output.write(*feature);
        }
    }
    output.finish();
}

}  // namespace midtone
