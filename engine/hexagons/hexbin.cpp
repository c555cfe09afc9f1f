#include "engine/hexagons/hexbin.h"

#include <cmath>
#include <numbers>

#include "engine/base/errors.h"
#include "engine/base/number_text.h"
#include "engine/hexagons/null_island.h"
#include "engine/tables/table_values.h"

namespace midtone {
namespace {

constexpr double kMetersADegree = 111'320;

/// Calls the function with the points of each row.
template <typename Visit>
void forEachRow(Table& table, const PointAccess& access, std::vector<int> fields, Visit visit) {
    std::vector<Point> points;
    fields.insert(fields.end(), access.fields.begin(), access.fields.end());
    for (access.fields.empty() ? table.rewind() : table.rewindFor(fields); table.next();
         points.clear()) {
        if (!access.read(points)) {
            throw BadData(
                "The layer holds lines or polygons, and hexagons gather points. Use their "
                "centroids.");
        }
        visit(points);
    }
}

/// Adds each point with its row's value, if there are `values`, and counts those without a place.
std::size_t addPoints(Table& table, const PointAccess& access, TableValues* values, bool keepsAll,
                      Binned& binned) {
    std::size_t unplaced = 0;
    NullIsland island;
    std::vector<double> onIsland;
    const auto add = [&](Point point, double value) {
        if (std::isfinite(point.x + point.y) && access.project(point)) {
            binned.bins.add(point, value);
        } else {
            ++unplaced;
        }
    };
    const auto addRow = [&](const std::vector<Point>& points) {
        if (values != nullptr && values->isTotal()) {
            return;
        }
        unplaced += points.empty() ? 1 : 0;
        const double value = values != nullptr ? values->take() : 0;
        for (const Point point : points) {
            std::isfinite(point.x + point.y) && island.holds(point) ? onIsland.push_back(value)
                                                                    : add(point, value);
        }
    };
    forEachRow(table, access, values != nullptr ? values->fields() : std::vector<int>(), addRow);
    if (island.isFar() && !keepsAll) {
        binned.notes.push_back(island.note());
        return unplaced;
    }
    for (const double value : onIsland) {
        add({0, 0}, value);
    }
    return unplaced;
}

Binned binOnce(Table& table, const Options& options, const PointAccess& access) {
    auto values =
        options.values.field ? std::optional(TableValues(table, options.values)) : std::nullopt;
    const Bins none(options, options.hexagons.radius.value_or(0));
    Binned binned{none};
    std::size_t unplaced = 0;
    const auto pass = [&] {
        binned = {none};
        unplaced = addPoints(table, access, values ? &*values : nullptr, options.values.hasNoFills,
                             binned);
    };
    values ? values->settle(pass, true) : pass();

    Notes& notes = binned.notes;
    append(notes, values ? values->notes() : table.notes);
    append(notes, values ? unmatchedNotes(values->origin()) : Notes());
    if (unplaced > 0) {
        notes.push_back(
            {fmt::format("Points without a place on the map were left out: {}.", unplaced)});
    }
    stopAtDoubt(notes);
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

void checkRadiusInDegrees(double radius) {
    constexpr double kLargestRadius = 90;
    if (radius > kLargestRadius) {
        throw BadOption(
            "The radius is in degrees here, and {} is more than a quarter of the way "
            "around the Earth. A degree is 111.32 km. For a radius in meters, set crs "
            "to a projected one, such as EPSG:8857.",
            radius);
    }
}

EqualAreas equalAreasFor(Table& table, const PointAccess& access, double radius) {
    checkRadiusInDegrees(radius);
    constexpr double kDegree = std::numbers::pi / 180;
    // In three dimensions, where neither a pole nor 180° is an edge.
    std::array<Interval, 3> box;
    box.fill({HUGE_VAL, -HUGE_VAL});
    forEachRow(table, access, {}, [&](const std::vector<Point>& points) {
        for (const auto [x, y] : points) {
            const std::array place{std::cos(y * kDegree) * std::cos(x * kDegree),
                                   std::cos(y * kDegree) * std::sin(x * kDegree),
                                   std::sin(y * kDegree)};
            for (std::size_t i = 0; isOnEarth({x, y}) && (x != 0 || y != 0) && i < box.size();
                 ++i) {
                box[i] = {std::min(box[i].low, place[i]), std::max(box[i].high, place[i])};
            }
        }
    });
    const auto middle = [&box](std::size_t i) { return box[i].low / 2 + box[i].high / 2; };
    // Round, so that other points of the same region get the same hexagons.
    const auto rounded = [](double angle) { return 10 * std::round(angle / kDegree / 10) + 0.0; };
    const double longitude = rounded(std::atan2(middle(1), middle(0)));
    const double latitude = rounded(std::atan2(middle(2), std::hypot(middle(0), middle(1))));
    const bool isRegion = std::hypot(middle(0), middle(1), middle(2)) > 0.6;
    const double meters = withoutNoise(radius * kMetersADegree);
    return {
        isRegion ? fmt::format("+proj=laea +lat_0={} +lon_0={} +datum=WGS84 +units=m", latitude,
                               longitude)
                 : "EPSG:8857",
        meters,
        {fmt::format("The hexagons have equal areas, and a radius of {} km, in {}. To lay them "
                     "out in degrees, set crs to EPSG:4326.",
                     roundToDigits(meters / 1000, 6),
                     isRegion ? "Lambert's azimuthal projection" : "the Equal Earth projection")}};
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
