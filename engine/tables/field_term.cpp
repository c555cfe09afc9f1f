#include "engine/tables/field_term.h"

#include <algorithm>

#include "engine/base/file_names.h"
#include "engine/base/text.h"
#include "engine/tables/field_names.h"
#include "engine/tables/memory_table.h"
#include "engine/tables/table_text.h"
#include "engine/tables/table_values.h"

namespace midtone {
namespace {

/// A field as it was typed in the first lines of a file.
struct TypedField {
    MemoryTable table;
    int index = 0;
    bool isWhole = false;
};

std::optional<TypedField> typedField(const LayerField& field) {
    constexpr auto kExtensions = std::to_array<std::string_view>({".csv", ".tsv", ".psv", ".txt"});
    if (std::error_code ignored;
        std::ranges::count(kExtensions, lowerCase(utf8Of(field.file.extension()))) == 0 ||
        !std::filesystem::is_regular_file(field.file, ignored)) {
        return std::nullopt;
    }
    TypedField typed;
    typed.isWhole = std::filesystem::file_size(field.file) <= kBytesToJudgeBy;
    std::string text = field.fileStart();
    text.resize(typed.isWhole ? text.size() : text.rfind('\n') + 1);
    const TableLayout layout = layoutOf(text, field.name);
    const auto named = std::ranges::find_if(
        layout.names, [&](const std::string& name) { return isSameName(name, field.name); });
    if (named == layout.names.end()) {
        return std::nullopt;
    }
    typed.index = static_cast<int>(named - layout.names.begin());
    typed.table.trustsPoints = layout.trustsPoints();
    for (const std::string& name : layout.names) {
        typed.table.fields.push_back({name, true});
    }
    RecordReader reader(piecesOf(text), layout.separator);
    for (Record record; reader.read(record);) {
        if (record.line > layout.headerLine && record.line != layout.secondHeaderLine) {
            typed.table.rows.push_back(record.fields);
        }
    }
    return typed;
}

std::optional<DecimalMark> markOf(TypedField& typed, const ValueOptions& options, Notes& notes) {
    try {
        const NumberField numbers(typed.table, typed.index, options);
        std::ranges::copy_if(numbers.notes(), std::back_inserter(notes),
                             [](const Note& note) { return !note.remedies.empty(); });
        return numbers.mark();
    } catch (const Doubt&) {
        throw;
    } catch (const BadData&) {
        // The layer may not have the rows that are at fault.
        return std::nullopt;
    }
}

/// QGIS has read 1.234 and 12.500 as fractions, so the thousands are put together again.
Term termOfMisread(const std::string& name, TypedField& typed) {
    bool hasPoints = false;
    bool isLost = !typed.isWhole;
    for (typed.table.rewind(); typed.table.next();) {
        const std::string_view text = trimmed(typed.table.text(typed.index));
        hasPoints = hasPoints || text.find('.') != std::string_view::npos;
        isLost = isLost || text.ends_with(".000") || text.find(',') != std::string_view::npos;
    }
    if (hasPoints && isLost) {
        throw BadData(
            "QGIS has read the points in {} as decimal marks, and they part thousands. "
            "Add the layer again without \"Detect field types\".",
            name);
    }
    return hasPoints
               ? Term{fmt::format(
                          R"(to_real(regexp_replace(regexp_replace({}, '(\\.\\d+)$', '\\100'), '\\.(\\d{{3}}).*', '\\1')))",
                          inQuotes(name)),
                      false}
               : Term{inQuotes(name)};
}

}  // namespace

TextColumn columnOf(const LayerField& field, bool trustsPoints, std::optional<DecimalMark> mark) {
    TextColumn column(field.name, trustsPoints, mark);
    for (const std::string& text : field.texts.value_or(std::set<std::string>())) {
        column.add(text);
    }
    return column;
}

Term termOf(const LayerField& field, const ValueOptions& options, Notes& notes) {
    if (!field.texts) {
        auto typed = typedField(field);
        return typed && !typed->table.trustsPoints &&
                       markOf(*typed, options, notes) == DecimalMark::Comma
                   ? termOfMisread(field.name, *typed)
                   : Term{inQuotes(field.name)};
    }
    TextColumn column = columnOf(field, false, options.decimal);
    if (column.isAmbiguous()) {
        auto typed = typedField(field);
        column = columnOf(field, true, typed ? markOf(*typed, options, notes) : std::nullopt);
    }
    return column.isPlain() ? Term{inQuotes(field.name)}
                            : Term{readingAsNumber(inQuotes(field.name), column.spelling()), false};
}

}  // namespace midtone
