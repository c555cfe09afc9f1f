#include "renderer/gdal/row_condition.h"

#include <algorithm>
#include <bit>
#include <cmath>
#include <numeric>

#include "engine/base/errors.h"
#include "engine/base/text.h"

namespace midtone {
namespace {

/// Each more doubles the ways to try.
constexpr std::size_t kMostFields = 8;

bool isPartOfAName(char byte) {
    return byte == '_' || (byte >= '0' && byte <= '9') || (byte >= 'a' && byte <= 'z') ||
           (byte & 0x80) != 0;
}

/// Nothing if the condition does not name the field, and else whether it asks for an order of it.
std::optional<bool> isOrderedIn(std::string_view condition, const std::string& field) {
    std::optional<bool> isOrdered;
    for (std::size_t place = condition.find(field);
         !field.empty() && place != std::string_view::npos;
         place = condition.find(field, place + 1)) {
        std::string_view before = condition.substr(0, place);
        std::string_view after = condition.substr(place + field.size());
        if ((!before.empty() && isPartOfAName(before.back())) ||
            (!after.empty() && isPartOfAName(after.front()))) {
            continue;
        }
        before = before.substr(0, before.find_last_not_of("\" =") + 1);
        after.remove_prefix(std::min(after.find_first_not_of("\" "), after.size()));
        isOrdered = isOrdered.value_or(false) || after.starts_with("between") ||
                    after.starts_with("not between") ||
                    (after.find_first_of("<>") == 0 && !after.starts_with("<>")) ||
                    ((before.ends_with('<') || before.ends_with('>')) && !before.ends_with("<>"));
    }
    return isOrdered;
}

/// The fields of text that a condition names and that hold numbers.
struct Candidates {
    std::vector<std::pair<int, NumberField>> fields;
    /// A bit for each that is more likely meant as a number.
    unsigned likely = 0;
    /// Why a field whose order is asked for has no numbers.
    std::string problem;
};

Candidates candidatesIn(const ValueOptions& options, Table& table, bool isUntyped) {
    const std::string condition = lowerCase(options.where.value_or(""));
    Candidates found;
    for (std::size_t i = 0; i < table.fields.size() && found.fields.size() < kMostFields; ++i) {
        const auto isOrdered = table.fields[i].mayHoldText
                                   ? isOrderedIn(condition, lowerCase(table.fields[i].name))
                                   : std::nullopt;
        try {
            if (isOrdered) {
                const NumberField numbers(table, static_cast<int>(i), options);
                found.likely |= (isUntyped && *isOrdered && !numbers.hasCodes() ? 1U : 0U)
                                << found.fields.size();
                found.fields.emplace_back(i, numbers);
            }
        } catch (const BadData& error) {
            found.problem = isOrdered.value_or(false) ? error.what() : found.problem;
        }
    }
    return found;
}

}  // namespace

std::unique_ptr<RowCondition> RowCondition::of(const ValueOptions& options, Table& table,
                                               OGRLayer& layer, bool isUntyped) {
    const auto [fields, likely, problem] = candidatesIn(options, table, isUntyped);
    // Only compiling tells which fields must be numbers, as in a / b > 2, and which text, as with
    // LIKE.
    std::vector<unsigned> changes(std::size_t{1} << fields.size());
    std::iota(changes.begin(), changes.end(), 0);
    std::stable_sort(changes.begin(), changes.end(),
                     [](unsigned a, unsigned b) { return std::popcount(a) < std::popcount(b); });
    const CPLErrorHandlerPusher quiet(CPLQuietErrorHandler);
    for (const unsigned change : changes) {
        auto condition = std::make_unique<RowCondition>();
        condition->mFields.reset(layer.GetLayerDefn()->Clone());
        condition->mFields->Reference();
        for (std::size_t i = 0; i < fields.size(); ++i) {
            if (((likely ^ change) >> i & 1) != 0) {
                condition->mFields->GetFieldDefn(fields[i].first)->SetType(OFTReal);
                condition->mNumbers.push_back(fields[i]);
            }
        }
        if (condition->mQuery.Compile(condition->mFields.get(),
                                      options.where.value_or("").c_str()) == OGRERR_NONE) {
            // A format with types may have an SQL of its own, and indexes.
            return isUntyped || !condition->mNumbers.empty() ? std::move(condition) : nullptr;
        }
    }
    if (isUntyped && !problem.empty()) {
        throw BadData("where: " + problem);
    }
    return nullptr;
}

bool RowCondition::holds(const OGRFeature& feature) {
    std::vector<int> places(static_cast<std::size_t>(mFields->GetFieldCount()));
    std::iota(places.begin(), places.end(), 0);
    for (const auto& [place, numbers] : mNumbers) {
        places[static_cast<std::size_t>(place)] = -1;
    }
    OGRFeature row(mFields.get());
    row.SetFrom(&feature, places.data());
    row.SetFID(feature.GetFID());
    for (const auto& [place, numbers] : mNumbers) {
        if (const double number = numbers.value(); !std::isnan(number)) {
            row.SetField(place, number);
        }
    }
    return mQuery.Evaluate(&row) != 0;
}

}  // namespace midtone
