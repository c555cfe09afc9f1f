#include "engine/tables/default_field.h"

#include <algorithm>
#include <cmath>

#include "engine/base/number_text.h"
#include "engine/base/text.h"
#include "engine/survey/fill_values.h"
#include "engine/tables/coordinate_columns.h"
#include "engine/tables/field_names.h"
#include "engine/tables/memory_table.h"
#include "engine/tables/table_values.h"

namespace midtone {
namespace {

bool isNamedAsKey(std::string_view name) {
    constexpr auto kWords = std::to_array<std::string_view>(
        {"id",   "fid",    "gid",     "oid", "uid",  "objectid", "key",   "pk",
         "code", "fips",   "geoid",   "zip", "zcta", "postcode", "nr",    "row",
         "col",  "column", "unnamed", "iso", "ags",  "plz",      "insee", "leng"});
    const std::string text = wordsOf(name.substr(0, name.find_last_not_of("0123456789") + 1));
    const auto words = split(text, ' ');
    return std::ranges::find_first_of(words, kWords) != words.end() || text.ends_with("fp ") ||
           text.ends_with("fips ");
}

MemoryTable startOf(Table& table) {
    MemoryTable start;
    start.trustsPoints = table.trustsPoints;
    for (std::size_t i = 0; i < std::min(kFieldsForDefault, table.fields.size()); ++i) {
        start.fields.push_back({table.fields[i].name, true, {}, table.fields[i].isKey});
    }
    for (table.rewind(); start.rows.size() < kRowsForDefault && table.next();) {
        auto& row = start.rows.emplace_back();
        for (int field = 0; std::cmp_less(field, start.fields.size()); ++field) {
            const auto stored = table.number(field);
            row.push_back(stored ? shortestText(*stored) : excerpt(table.text(field)));
        }
    }
    table.rewind();
    return start;
}

/// None for a field of words or codes.
std::vector<double> amountsIn(Table& table, int index, const ValueOptions& options = {}) {
    std::vector<double> values;
    try {
        const NumberField field(table, index, options);
        for (table.rewind(); table.next();) {
            // A code such as 06.
            if (const std::string_view text = table.text(index);
                text.size() > 1 && text[0] == '0' &&
                text.find_first_not_of("0123456789") == std::string_view::npos) {
                return {};
            }
            if (const double value = field.value();
                std::isfinite(value) && !(value < 0 && isUsualFill(value))) {
                values.push_back(value);
            }
        }
    } catch (const Doubt&) {
        // The fit will ask.
        return amountsIn(table, index, {.decimal = DecimalMark::Point});
    } catch (const BadData&) {
        return {};
    }
    return values;
}

/// How well a field's numbers would make a map: 0 for none, and 3 at best.
int meritOf(const std::vector<double>& values, std::optional<double> center) {
    if (values.empty()) {
        return 0;
    }
    const auto stepsBy = [&values](double step) {
        return values.size() > 2 && std::ranges::adjacent_find(values, [step](double a, double b) {
                                        return b != a + step;
                                    }) == values.end();
    };
    const bool countsTheRows = stepsBy(1) && (values[0] == 0 || values[0] == 1);
    if (countsTheRows || stepsBy(0)) {
        return 1;
    }
    const auto [low, high] = std::ranges::minmax(values);
    return !center || (low < *center && *center < high) ? 3 : 2;
}

}  // namespace

std::string defaultField(Table& table, const Recipe& recipe) {
    MemoryTable start = startOf(table);
    std::vector<std::string> names(table.fields.size());
    std::ranges::transform(table.fields, names.begin(), &Table::Field::name);
    const std::vector<int> coordinates = fieldsNamedAsCoordinates(names);
    std::optional<std::string> best;
    int bestMerit = 0;
    for (int index = 0; const Table::Field& field : start.fields) {
        const bool mayBeIt = !field.isKey && !isNamedAsKey(field.name) &&
                             std::ranges::count(coordinates, index) == 0;
        const int least = table.fields[static_cast<std::size_t>(index)].mayHoldText ? 0 : 1;
        const int merit =
            mayBeIt ? std::max(least, meritOf(amountsIn(start, index), typedCenter(recipe))) : 0;
        if (merit > bestMerit) {
            best = field.name;
            bestMerit = merit;
        }
        ++index;
    }
    return best ? *best
                : names.at(static_cast<std::size_t>(findField(table, "field", std::nullopt)));
}

Note noteOnDefaultField(const std::string& field) {
    return {fmt::format("No field is named, so {} is colored. For another, set field.", field)};
}

}  // namespace midtone
