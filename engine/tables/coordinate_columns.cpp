#include "engine/tables/coordinate_columns.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <set>

#include "engine/base/errors.h"
#include "engine/base/number_text.h"
#include "engine/base/text.h"
#include "engine/tables/field_names.h"

namespace midtone {
namespace {

struct NamePair {
    std::string_view x;
    std::string_view y;
    bool isOfDegrees;
};

constexpr auto kNamePairs = std::to_array<NamePair>({{"longitude", "latitude", true},
                                                     {"lon", "lat", true},
                                                     {"long", "lat", true},
                                                     {"lng", "lat", true},
                                                     {"longitud", "latitud", true},
                                                     {"intptlong", "intptlat", true},
                                                     {"intptlon", "intptlat", true},
                                                     {"easting", "northing", false},
                                                     {"xcoord", "ycoord", false},
                                                     {"x", "y", false}});

/// The pairs of fields whose names differ by just these words. A pair with no other words is alone.
std::vector<std::array<int, 2>> pairsNamed(std::vector<std::string> names, const NamePair& pair) {
    const std::string x = wordsOf(pair.x);
    for (std::string& name : names) {
        name = wordsOf(trimmed(name));
    }
    std::vector<std::array<int, 2>> pairs;
    for (auto own = names.begin(); own != names.end(); ++own) {
        // "x" and "y" also end the names of joined columns, such as pop.x and pop.y.
        const bool isMeant = pair.isOfDegrees
                                 ? own->find(x) != std::string::npos
                                 : *own == x || *own == " point" + x || *own == x + "coord ";
        const auto other =
            isMeant ? std::ranges::find(names, replaced(*own, x, wordsOf(pair.y))) : names.end();
        if (other != names.end()) {
            pairs.push_back(
                {static_cast<int>(own - names.begin()), static_cast<int>(other - names.begin())});
            if (*own == x) {
                return {pairs.back()};
            }
        }
    }
    return pairs;
}

bool namesDegrees(const Table::Field& field) {
    return std::ranges::any_of(
        kNamePairs, [words = wordsOf(field.name) + wordsOf(field.alias)](const NamePair& pair) {
            return pair.isOfDegrees && (words.find(wordsOf(pair.x)) != std::string::npos ||
                                        words.find(wordsOf(pair.y)) != std::string::npos);
        });
}

/// Reads "-86.6", "86,6 W" and "86°36'W" alike: degrees have no thousands, so either mark is
/// decimal.
double degreesIn(Table& table, int field) {
    if (const auto stored = table.number(field)) {
        return *stored;
    }
    const std::string_view written = trimmed(table.text(field));
    if (const auto plain = parseNumber(written)) {
        return *plain;
    }
    checkIsUtf8(table, field, written);
    std::string text = replaced(replaced(written, ",", "."), "−", "-");
    double sign = 1;
    if (const std::size_t mark = text.find_first_of("-NESW");
        mark == 0 || (mark != std::string::npos && mark + 1 == text.size())) {
        sign = text[mark] == 'N' || text[mark] == 'E' ? 1 : -1;
        text.erase(mark, 1);
    }
    for (const char* const mark : {"°", "º", "'", "\"", "′", "″"}) {
        text = replaced(text, mark, " ");
    }
    double degrees = NAN;
    double part = 1;
    for (const std::string_view word : split(text, ' ')) {
        if (!word.empty()) {
            const double number = parseNumber(word).value_or(NAN);
            const double before = part == 1 ? 0 : degrees;
            degrees = number < 0 || (part < 1 && number >= 60) ? NAN : before + number * part;
            part /= 60;
        }
    }
    return sign * degrees;
}

/// A latitude past a pole may be a slip of the pen or a fill value, but not in so many ways.
void refuseSwapped(Table& table, std::array<int, 2> fields) {
    constexpr std::size_t kRowsToJudge = 10'000;
    std::set<double> pastAPole;
    std::size_t rows = 0;
    for (table.rewindFor({fields[0], fields[1]}); rows < kRowsToJudge && table.next(); ++rows) {
        const double x = std::abs(degreesIn(table, fields[0]));
        const double y = std::abs(degreesIn(table, fields[1]));
        if (x > 90 && x <= 180 && y <= 90) {
            pastAPole.clear();
            break;
        }
        if (y > 90 && y <= 180 && x <= 90) {
            pastAPole.insert(y);
        }
    }
    table.rewind();
    if (pastAPole.size() >= std::max<std::size_t>(2, rows / 50)) {
        const auto nameOf = [&](int field) {
            return table.fields[static_cast<std::size_t>(field)].name;
        };
        throw SwappedCoordinates(
            "The columns {0} and {1} look swapped: {1} reaches {2}, which no latitude does. Set x "
            "to {1} and y to {0}.",
            nameOf(fields[0]), nameOf(fields[1]), *pastAPole.rbegin());
    }
}

}  // namespace

std::vector<int> fieldsNamedAsCoordinates(const std::vector<std::string>& names) {
    std::vector<int> fields;
    for (const NamePair& pair : kNamePairs) {
        for (const auto both : pairsNamed(names, pair)) {
            fields.insert(fields.end(), both.begin(), both.end());
        }
    }
    return fields;
}

bool isOnEarth(std::array<double, 2> place) {
    return std::abs(place[0]) <= 360 && std::abs(place[1]) <= 90;
}

std::optional<CoordinateColumns> CoordinateColumns::find(Table& table,
                                                         const ValueOptions& options) {
    if (options.x || options.y) {
        return CoordinateColumns(
            table, {findField(table, "x", options.x), findField(table, "y", options.y)}, options);
    }
    for (const NamePair& pair : kNamePairs) {
        for (const auto name : {&Table::Field::name, &Table::Field::alias}) {
            std::vector<std::string> names(table.fields.size());
            std::ranges::transform(table.fields, names.begin(), name);
            // Of several pairs, such as a trip's start and end, only the user can choose.
            if (const auto pairs = pairsNamed(std::move(names), pair); pairs.size() == 1) {
                return CoordinateColumns(table, pairs[0], options);
            }
        }
    }
    return std::nullopt;
}

CoordinateColumns::CoordinateColumns(Table& table, std::array<int, 2> fields,
                                     const ValueOptions& options)
    : mTable(&table), mFields(fields) {
    const Table::Field& x = table.fields.at(static_cast<std::size_t>(fields[0]));
    if (namesDegrees(x)) {
        refuseSwapped(table, fields);
        return;
    }
    std::uint64_t onEarth = 0;
    std::uint64_t beyond = 0;
    for (table.rewindFor({fields[0], fields[1]}); table.next();) {
        const auto degrees = place();
        onEarth += isOnEarth(degrees) ? 1 : 0;
        beyond += !isOnEarth(degrees) && !std::isnan(degrees[0] + degrees[1]) ? 1 : 0;
    }
    if (onEarth > 10 * beyond) {
        mNotes.push_back(
            {fmt::format("The columns {} and {} are taken for longitude and latitude.", x.name,
                         table.fields.at(static_cast<std::size_t>(fields[1])).name)});
        return;
    }
    mProjected = {NumberField(table, fields[0], options), NumberField(table, fields[1], options)};
}

std::array<double, 2> CoordinateColumns::place() const {
    if (mProjected) {
        return {(*mProjected)[0].value(), (*mProjected)[1].value()};
    }
    return {degreesIn(*mTable, mFields[0]), degreesIn(*mTable, mFields[1])};
}

}  // namespace midtone
