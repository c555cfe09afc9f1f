#include "engine/hexagons/hexbin.h"

#include <cmath>

#include "engine/base/errors.h"
#include "engine/tables/table_values.h"

namespace midtone {
namespace {

Binned binOnce(Table& table, const Options& options, const PointAccess& access) {
    auto values =
        options.values.field ? std::optional(TableValues(table, options.values)) : std::nullopt;

    Binned binned{Bins(options, options.hexagons.radius.value_or(0))};
    std::size_t unplaced = 0;
    std::vector<Point> points;
    std::vector<int> fields = values ? values->fields() : std::vector<int>();
    fields.insert(fields.end(), access.fields.begin(), access.fields.end());
    for (access.fields.empty() ? table.rewind() : table.rewindFor(fields); table.next();
         points.clear()) {
        if (!access.read(points)) {
            throw BadData(
                "The layer holds lines or polygons, and hexagons gather points. Use their "
                "centroids.");
        }
        unplaced += points.empty() ? 1 : 0;

        const double value = values ? values->take() : 0;
        for (Point point : points) {
            if (std::isfinite(point.x + point.y) && access.project(point)) {
                binned.bins.add(point, value);
            } else {
                ++unplaced;
            }
        }
    }
    Notes& notes = binned.notes;
    if (access.projectsToDegrees) {
        notes.push_back(
            {"The hexagons are laid out in degrees, so their true areas are unequal and shrink "
             "toward the poles. Set crs to an equal-area one such as EPSG:8857, with the radius in "
             "its units."});
    }
    append(notes, values ? values->notes() : table.notes);
    if (unplaced > 0) {
        notes.push_back(
            {fmt::format("Points without a place on the map were left out: {}.", unplaced)});
    }
    return binned;
}

}  // namespace

std::optional<CoordinateColumns> columnsToBin(Table& table, bool hasGeometry,
                                              const ValueOptions& options) {
    if (hasGeometry && !options.x) {
        return std::nullopt;
    }
    auto columns = CoordinateColumns::find(table, options);
    if (!columns) {
        throw BadData(
            "{} has no points, and no columns called longitude and latitude. Name its "
            "coordinate columns with x and y.",
            table.name);
    }
    append(table.notes, columns->notes());
    return columns;
}

Binned binPoints(Table& table, const Options& options, const PointAccess& access) {
    // Most tables have only plain numbers, and are then read once in place of twice.
    table.expectsPlainNumbers = table.trustsPoints && !options.values.decimal;
    try {
        return binOnce(table, options, access);
    } catch (const NotPlain&) {
        table.expectsPlainNumbers = false;
        return binOnce(table, options, access);
    }
}

}  // namespace midtone
