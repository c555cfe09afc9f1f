// What portable mode calls for a vector layer. Like for_python.cpp, it may change in any version.

#include "engine/base/file_names.h"
#include "engine/base/text.h"
#include "engine/cells/tally.h"
#include "engine/options/options_json.h"
#include "engine/tables/default_field.h"
#include "engine/tables/field_term.h"
#include "engine/tables/memory_table.h"
#include "engine/tables/number_column.h"
#include "engine/tables/row_survey.h"
#include "engine/tables/text_column.h"
#include "engine/tables/total_rows.h"
#include "plugin/c/fit_request.h"

namespace midtone {
namespace {

/// Gives the first fields of a layer's first rows, or of all for 0, as JSON lists of texts. The
/// text lasts until the next call, and is null after a failure.
using ReadRows = const char* (*)(std::size_t fields, std::size_t rows);

/// A layer's attributes, which Python is asked for only when they are needed.
class LayerTable : public MemoryTable {
  public:
    LayerTable(const Json& layer, ReadRows read, std::size_t mostFields, std::size_t mostRows)
        : mRead(read), mMostFields(mostFields), mMostRows(mostRows) {
        name = layer.at("name");
        for (const Json& field : layer.at("fields")) {
            fields.push_back({field.at(0), field.at(1), {}, field.at(2)});
        }
    }

    void rewind() override {
        if (mRead != nullptr) {
            const char* const json = std::exchange(mRead, nullptr)(mMostFields, mMostRows);
            rows = Json::parse(json != nullptr ? json : throw BadData("The reading was canceled."));
        }
        MemoryTable::rewind();
    }

  private:
    ReadRows mRead;
    std::size_t mMostFields;
    std::size_t mMostRows;
};

/// `numbers` has a row for each feature: its value, any weight, and then its operands.
Gathered gatherRows(const Json& layer, std::span<const double> numbers, ReadRows read) {
    const ValueOptions options = optionsFromJson(layer.at("options")).values;
    const std::vector<std::string> operands = layer.at("operands");
    const std::size_t first = layer.at("weighted") ? 2 : 1;
    const std::size_t width = first + operands.size();
    const bool isOneField = layer.at("plain").get<bool>() || operands.empty();
    LayerTable table(layer, read, kFieldsForTotals, 0);
    RowSurvey survey(table, options, operands);
    Tally tally;
    MissingCount missing;
    const auto pass = [&] {
        tally = Tally();
        missing = {};
        table.MemoryTable::rewind();
        for (auto rest = numbers; !rest.empty(); rest = rest.subspan(width)) {
            if (table.next() && survey.isTotal()) {
                continue;
            }
            missing.add(rest[0]);
            if (const double value = survey.take(rest[0], rest.subspan(first, operands.size()));
                !std::isnan(value)) {
                tally.add(&value, 1, nullptr, first == 2 ? &rest[1] : nullptr);
            }
        }
    };
    const auto amount = [&] {
        const auto row = numbers.subspan(static_cast<std::size_t>(table.featureId() - 1) * width);
        return std::isnan(row[0]) || operands.size() < 2 ? row[0] : row[first];
    };
    std::vector<int> amountFields;
    for (int field = 0; const Table::Field& own : table.fields) {
        amountFields.insert(amountFields.end(),
                            !operands.empty() && own.name == operands[0] ? 1 : 0, field);
        ++field;
    }
    const Notes found = survey.settle({pass, amount, amountFields, !isOneField});
    Gathered all{tally.distribution(), missing.notes()};
    append(all.notes, found);
    Origin origin = Origin::of(ValueKind::Features, options);
    if (isOneField) {
        origin.addFormat({});
    }
    survey.describe(origin);
    all.values.setOrigin(origin);
    return all;
}

}  // namespace
}  // namespace midtone

using namespace midtone;

extern "C" {

/// Names the field to color, for a layer's `name`, its `fields` and the fit's `options`, with a
/// note.
MIDTONE_C char* midtoneDefaultField(const char* question, ReadRows read, char** answer) {
    return answerTo(question, answer, [read](const Json& json) {
        LayerTable table(json, read, kFieldsForDefault, kRowsForDefault);
        const std::string field = defaultField(table, optionsFromJson(json.at("options")).recipe);
        return Json{{"field", field}, {"notes", notesJson({noteOnDefaultField(field)})}};
    });
}

/// Gives the field or QGIS expression for the value `options`, with any decimal mark of its `text`,
/// and `notes`. `fields` has, under each text in them that names a field, its true `name` and any
/// `texts`.
MIDTONE_C char* midtoneValueExpression(const char* question, char** answer) {
    return answerTo(question, answer, [](const Json& json) {
        const Json& fields = json.at("fields");
        Notes notes;
        const auto expressionOf = [&](const Options& options) {
            checkOptions(options);
            return valueExpression(options.values, [&](const std::string& text) {
                if (!fields.contains(text)) {
                    return Term{enclosed(text)};
                }
                LayerField field{fields[text].at("name"),
                                 {},
                                 pathOf(json.at("file").get<std::string>()),
                                 [&json] { return json.at("file start").get<std::string>(); }};
                if (fields[text].contains("texts")) {
                    field.texts = fields[text]["texts"].get<std::set<std::string>>();
                }
                Term term = termOf(field, options.values, notes);
                if (!field.texts || !term.isAsGiven) {
                    return term;
                }
                // This throws if the field has no numbers.
                std::ignore = columnOf(field, true, options.values.decimal).spelling();
                // PyQGIS hands over text as it is.
                return Term{"try(to_real(" + term.text + "))", false};
            });
        };
        const Options options = optionsFromJson(json.at("options"));
        const std::string value = json.at("asks") ? byLikelierReading(options, notes, expressionOf)
                                                  : expressionOf(options);
        const auto mark = markOfReading(value, options.values.field.value_or(""));
        return Json{{"value", value},
                    {"text", mark ? Json(nameOf(*mark)) : Json()},
                    {"notes", notesJson(notes)}};
    });
}

/// Fits a layer's features. `layer` has its `name` and `fields`, the value `options`, the
/// names of the `operands`, and whether the rows are `weighted` and the value is a `plain` field.
MIDTONE_C char* midtoneFitRows(const char* layer, const double* numbers, size_t count,
                               ReadRows read, const char* options, MidtoneScale** scale,
                               char** warnings) {
    return errorOf([=] {
        const Json json = Json::parse(layer);
        handOverScale(FitRequest(options, json.at("weighted")).fit([&] {
            return gatherRows(json, {numbers, count}, read);
        }),
                      scale, warnings);
    });
}

/// Gives the expression that QGIS's own renderer needs, for a value's `term`, its `operands`, any
/// `where`, and the names of the layer's `fields`.
MIDTONE_C char* midtoneStockExpression(const MidtoneScale* scale, const char* question,
                                       char** answer) {
    return answerTo(question, answer, [scale](const Json& json) {
        const std::set<std::string> fields = json.at("fields");
        return Json(stockExpression(
            {json.at("term"), json.at("operands"),
             json.at("where").is_null() ? std::nullopt
                                        : std::optional(json["where"].get<std::string>()),
             [&fields](const std::string& name) { return fields.contains(name); }},
            *scale->style.scale()));
    });
}
}
