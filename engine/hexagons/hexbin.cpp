#include "engine/hexagons/hexbin.h"

#include <cmath>

#include "engine/tables/field_names.h"
#include "engine/tables/table_values.h"

namespace midtone {
namespace {

NumberField coordinateColumn(Table& table, std::initializer_list<const char*> names,
                             const ValueOptions& options) {
    for (const char* const name : names) {
        for (std::size_t i = 0; i < table.fields.size(); ++i) {
            if (!isSameName(table.fields[i].name, name) &&
                !isSameName(table.fields[i].alias, name)) {
                continue;
            }
            // `decimal` is meant for the values. Coordinates take it only where theirs is in doubt.
            try {
                return {table, static_cast<int>(i), {}};
            } catch (const BadData&) {
                return {table, static_cast<int>(i), options};
            }
        }
    }
    throw BadData(table.name + " has no points, and no columns called longitude and latitude.");
}

std::function<bool(std::vector<Point>&)> columnReader(Table& table, const ValueOptions& options) {
    return [x = coordinateColumn(table, {"longitude", "lon", "long", "lng"}, options),
            y = coordinateColumn(table, {"latitude", "lat"}, options)](std::vector<Point>& points) {
        points.push_back({x.value(), y.value()});
        return true;
    };
}

Binned binOnce(Table& table, const Options& options, const PointAccess& access) {
    auto values =
        options.values.field ? std::optional(TableValues(table, options.values)) : std::nullopt;
    const auto read =
        access.readGeometry ? access.readGeometry : columnReader(table, options.values);
    Binned binned{Bins(options, options.hexagons.radius.value_or(0))};
    std::size_t unplaced = 0;
    std::vector<Point> points;
    for (table.rewind(); table.next(); points.clear()) {
        if (!read(points)) {
            throw BadData(
                "The layer holds lines or polygons, and hexagons gather points. Use their "
                "centroids.");
        }
        unplaced += points.empty() ? 1 : 0;
        if (!access.readGeometry && access.onPointOfColumns) {
            access.onPointOfColumns(points.front());
        }
        const double value = values ? values->take() : 0;
        for (Point point : points) {
            if (std::isfinite(point.x + point.y) && access.project(point)) {
                binned.bins.add(point, value);
            } else {
                ++unplaced;
            }
        }
    }
    auto& warnings = binned.warnings;
    if (access.projectsToDegrees) {
        warnings.emplace_back(
            "The hexagons are laid out in degrees, so their true areas are unequal and shrink "
            "toward the poles. Set crs to an equal-area one such as EPSG:8857, with the radius in "
            "its units.");
    }
    if (values) {
        std::ranges::copy(values->notes(), std::back_inserter(warnings));
    }
    if (unplaced > 0) {
        warnings.push_back(
            fmt::format("Points without a place on the map were left out: {}.", unplaced));
    }
    return binned;
}

}  // namespace

Binned binPoints(Table& table, const Options& options, const PointAccess& access) {
    // Most tables have only plain numbers, and are then read once in place of four times.
    table.expectsPlainNumbers = table.trustsPoints && !options.values.decimal;
    try {
        return binOnce(table, options, access);
    } catch (const NotPlain&) {
        table.expectsPlainNumbers = false;
        return binOnce(table, options, access);
    }
}

}  // namespace midtone
