#include "engine/options/options.h"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <nlohmann/json.hpp>

#include "engine/base/errors.h"
#include "engine/base/text.h"
#include "engine/options/option_table.h"
#include "engine/options/options_json.h"

namespace midtone {
namespace {

const OptionRow* findRow(std::string_view name) {
    const std::string spelling = optionSpelling(name);
    for (const OptionRow& row : optionTable()) {
        if (row.info.name == spelling) {
            return &row;
        }
    }
    return nullptr;
}

void setFromJson(Options& options, std::string_view name, const Json& value) {
    const OptionRow& known = optionRowNamed(name);
    try {
        known.set(options, value);
    } catch (const BadOption& error) {
        throw BadOption("{}: {}", known.info.name, error.what());
    }
}

bool applies(const OptionRow& row, const Recipe& recipe, const OptionRow* ruling) {
    const bool isRuledOut =
        ruling != nullptr && row.isIn && !row.info.has(ruling->leavesOnly.value());
    return !isRuledOut && row.condition.holds(recipe);
}

template <typename Test>
Recipe withoutRows(const Recipe& recipe, Test isToGo) {
    Options options{recipe};
    for (const OptionRow& row : optionTable()) {
        if (row.isIn && row.isIn(recipe) && isToGo(row)) {
            row.set(options, Json());
        }
    }
    return options.recipe;
}

}  // namespace

const std::vector<OptionInfo>& knownOptions() {
    static const std::vector<OptionInfo> kInfos = [] {
        std::vector<OptionInfo> infos;
        std::ranges::transform(optionTable(), std::back_inserter(infos), &OptionRow::info);
        return infos;
    }();
    return kInfos;
}

std::vector<OptionInfo> optionsWith(const Traits& wanted, const Traits& unwanted) {
    std::vector<OptionInfo> infos;
    std::ranges::copy_if(knownOptions(), std::back_inserter(infos), [&](const OptionInfo& info) {
        return info.hasAny(wanted) && !info.hasAny(unwanted);
    });
    return infos;
}

std::string optionSpelling(std::string_view name) {
    return replaced(lowerCase(name), "_", "-");
}

const OptionInfo* findOption(std::string_view name) {
    const OptionRow* const row = findRow(name);
    return row != nullptr ? &row->info : nullptr;
}

const OptionRow& optionRowNamed(std::string_view name) {
    const OptionRow* const row = findRow(name);
    if (row == nullptr) {
        throw BadOption("There is no option \"{}\". The options are {}.", excerpt(name),
                        fmt::join(namesOf(knownOptions()), ", "));
    }
    return *row;
}

std::vector<std::string_view> namesGiven(const Options& options, const Traits& traits) {
    std::vector<std::string_view> names;
    for (const OptionRow& row : optionTable()) {
        if (row.info.hasAny(traits) && !row.get(options).is_null()) {
            names.push_back(row.info.name);
        }
    }
    return names;
}

std::string_view firstDifference(const Options& a, const Options& b) {
    for (const OptionRow& row : optionTable()) {
        if (row.get(a) != row.get(b)) {
            return row.info.name;
        }
    }
    return {};
}

Recipe onlyWith(const Traits& traits, const Recipe& recipe) {
    return withoutRows(recipe, [&](const OptionRow& row) { return !row.info.hasAny(traits); });
}

Recipe without(const Traits& traits, const Recipe& recipe) {
    return withoutRows(recipe, [&](const OptionRow& row) { return row.info.hasAny(traits); });
}

void setOption(Options& options, std::string_view name, std::string_view text) {
    // A file's name may be any bytes.
    if (!isUtf8(text) && name != "palette") {
        throw BadOption(
            "{}: the text is not in UTF-8. Save the script, or set the terminal, to that.",
            excerpt(name));
    }
    setFromJson(options, name, Json(text));
}

void resetOption(Options& options, std::string_view name) {
    setFromJson(options, name, Json());
}

void setOrResetOption(Options& options, std::string_view name, std::string_view text) {
    setFromJson(options, name, text.empty() ? Json() : Json(text));
}

std::optional<std::string> optionText(const Options& options, std::string_view name) {
    const Json value = optionRowNamed(name).get(options);
    if (value.is_null()) {
        return std::nullopt;
    }
    std::vector<std::string> items;
    // A value that is no list gives just itself.
    for (const Json& item : value) {
        items.push_back(item.is_string() ? item.get<std::string>() : jsonText(item));
    }
    return fmt::format("{}", fmt::join(items, ","));
}

Options optionsFromJson(const Json& object) {
    if (!object.is_object()) {
        throw BadOption(R"(Options must be a JSON object, such as {"center": 0}.)");
    }
    Options options;
    for (const auto& item : object.items()) {
        setFromJson(options, item.key(), item.value());
    }
    return options;
}

Options optionsFromText(std::string_view json) {
    return optionsFromJson(parseJson(json));
}

Json toJson(const Options& options) {
    Json object = Json::object();
    for (const OptionRow& known : optionTable()) {
        if (Json value = known.get(options); !value.is_null()) {
            object[std::string(known.info.name)] = std::move(value);
        }
    }
    return object;
}

const OptionRow* rulingOptionOf(const Recipe& recipe) {
    for (const OptionRow& row : optionTable()) {
        if (row.leavesOnly && row.isIn(recipe) && row.condition.holds(recipe)) {
            return &row;
        }
    }
    return nullptr;
}

bool optionApplies(std::string_view name, const Recipe& recipe) {
    return applies(optionRowNamed(name), recipe, rulingOptionOf(recipe));
}

std::optional<std::vector<int>> bandsNamedBy(const Recipe& recipe) {
    for (const OptionRow& row : optionTable()) {
        if (row.isIn && row.isIn(recipe) && row.info.has(Trait::ChoosesInputs)) {
            return row.get({recipe}).get<std::vector<int>>();
        }
    }
    return std::nullopt;
}

bool hasRamp(const Recipe& recipe) {
    return std::ranges::none_of(optionTable(), [&recipe](const OptionRow& row) {
        return row.leavesOnly == Trait::NeedsNoRamp && row.isIn(recipe);
    });
}

Recipe withoutUnusedOptions(const Recipe& recipe) {
    const OptionRow* const ruling = rulingOptionOf(recipe);
    return withoutRows(recipe, [&](const OptionRow& row) { return !applies(row, recipe, ruling); });
}

}  // namespace midtone
