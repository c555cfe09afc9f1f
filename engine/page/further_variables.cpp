#include "engine/page/further_variables.h"

#include "engine/legend/titles.h"
#include "engine/survey/survey.h"
#include "engine/tables/field_names.h"
#include "engine/tables/table_values.h"

namespace midtone {

namespace {

Recipe furtherRecipe(const Recipe& first, const Distribution& values) {
    const auto center = typedCenter(first);
    const bool sharesCenter = !center || (values.min() < *center && *center < values.max());
    Recipe recipe{.classes = first.classes,
                  .weight = first.weight,
                  .missing = first.missing,
                  .missingLabel = first.missingLabel};
    if (first.period || first.paletteValues || !sharesCenter) {
        return withoutUnusedOptions(recipe);
    }
    recipe.center = first.center;
    recipe.sides = first.sides;
    if (first.method && !first.method->isManual()) {
        recipe.method = first.method;
    }
    recipe.colors = first.colors;
    recipe.stops = first.stops;
    recipe.palette = first.palette;
    recipe.reverse = first.reverse;
    recipe.space = first.space;
    recipe.interpolate = first.interpolate;
    return withoutUnusedOptions(recipe);
}

}  // namespace

std::vector<std::string> furtherFields(const Table& table, const std::vector<std::string>& asked,
                                       const ValueOptions& first) {
    const bool isAsItStands = first.field && !first.divideBy && !first.times;
    std::vector<std::string> fields;
    for (const std::string& name : asked) {
        const std::string& own =
            table.fields[static_cast<std::size_t>(findField(table, "also", name))].name;
        if (!(isAsItStands && isSameName(own, *first.field)) &&
            std::ranges::count(fields, own) == 0) {
            fields.push_back(own);
        }
    }
    return fields;
}

Options furtherOptions(const Options& first, const std::string& field) {
    Options options{{.weight = first.recipe.weight}, first.values};
    options.values.field = field;
    options.values.divideBy.reset();
    options.values.times.reset();
    return options;
}

PageVariable furtherVariable(const ValueOptions& options, const Recipe& first,
                             const Gathered& gathered, Notes& notes, const Separators& separators) {
    const std::string title = titleOfField(options);
    Variables fitted = surveyed(gathered).values;
    const Styled styled = useOrFit(
        {{furtherRecipe(first, fitted.all()), options}, nullptr}, {}, [&] { return gathered; },
        separators);
    appendNamed(notes, title, styled.notes);
    return {title, styled.style, std::move(fitted), {}};
}

std::optional<int> fieldOfNames(const Table& table, const std::string& name, Notes& notes) {
    if (!name.empty()) {
        return name == kNone ? std::nullopt : std::optional(findField(table, "name", name));
    }
    std::optional<int> found;
    for (int index = 0; const Table::Field& field : table.fields) {
        const std::string words = wordsOf(field.name);
        if (field.mayHoldText && (words == " name " || (!found && words.starts_with(" name ")))) {
            found = index;
        }
        ++index;
    }
    if (found) {
        notes.push_back({fmt::format(
            "The page shows the field {} as each feature's name. Set name to another, or to none.",
            table.fields[static_cast<std::size_t>(*found)].name)});
    }
    return found;
}

}  // namespace midtone
