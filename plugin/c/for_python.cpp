// What only the Python package calls. It always comes with its own copy of the library, so these
// may change in any version. Each takes JSON, and answers with JSON.

#include "engine/base/text.h"
#include "engine/base/text_encoding.h"
#include "engine/legend/ticks.h"
#include "engine/style/kept_style.h"
#include "engine/tables/qgis_expression.h"
#include "plugin/c/boundary.h"

namespace midtone {
namespace {

/// Parses without parseJson's limits, since a field may have any number of texts.
template <typename Body>
char* answerTo(const char* question, char** answer, Body body) {
    return errorOf([&] { *answer = ownedText(jsonText(body(Json::parse(question)))).release(); });
}

StockCopy stockCopyIn(const Json& json) {
    StockCopy stock{.value = json.at("value"), .labels = json.at("labels")};
    readValue(json.at("limits"), stock.limits);
    readValue(json.at("colors"), stock.colors);
    return stock;
}

Term termOfField(const Json& field, const ValueOptions& options) {
    const std::string column = inQuotes(field.at("name").get<std::string>());
    if (!field.contains("texts")) {
        return {column};
    }
    TextColumn texts(field.at("name"), true, options.decimal);
    for (const Json& text : field["texts"]) {
        texts.add(text.get_ref<const std::string&>());
    }
    // QGIS's own renderer would draw a word such as NA as 0.
    const Spelling spelling = texts.spelling();
    return {texts.isPlain() ? "try(to_real(" + column + "))" : readingAsNumber(column, spelling),
            false};
}

}  // namespace
}  // namespace midtone

using namespace midtone;

extern "C" {

/// Gives the `places` of the breaks along a legend's bar, and its `ticks` as values and texts. A
/// tick takes the share `gap` of the bar, and the share `letter` more for each of its letters.
MIDTONE_C char* midtoneBar(const MidtoneScale* scale, const char* question, char** answer) {
    return answerTo(question, answer, [scale](const Json& json) {
        const BarAxis axis(scale->style.scale->table(), Spacing::ByColor);
        Json bar{{"places", axis.edges()}, {"ticks", Json::array()}};
        double gap = 0;
        double letter = 0;
        readValue(json.at("gap"), gap);
        readValue(json.at("letter"), letter);
        const auto roomFor = [=](const std::string& text) {
            return gap + letter * static_cast<double>(foldedLetters(text).size());
        };
        for (const Tick& tick : ticksAlong(axis, roomFor)) {
            bar["ticks"].push_back({tick.value, tick.text});
        }
        return bar;
    });
}

/// Gives the field or QGIS expression for the value `options`. `fields` has, under each text in
/// them that names a field, its true `name` and any `texts`.
MIDTONE_C char* midtoneValueExpression(const char* question, char** answer) {
    return answerTo(question, answer, [](const Json& json) {
        const Options options = optionsFromJson(json.at("options"));
        checkOptions(options);
        const Json& fields = json.at("fields");
        return Json(valueExpression(options.values, [&](const std::string& text) {
            return fields.contains(text) ? termOfField(fields[text], options.values)
                                         : Term{enclosed(text)};
        }));
    });
}

/// Gives the text of the layer property, for a `value` with its `options` and its `stock` copy.
MIDTONE_C char* midtoneKeepStyle(const MidtoneScale* scale, const char* question, char** answer) {
    return answerTo(question, answer, [scale](const Json& json) {
        Style style = scale->style;
        style.options.values = optionsFromJson(json.at("options")).values;
        return Json(keptStyleText(json.at("value"), style, stockCopyIn(json.at("stock"))));
    });
}

/// Gives the `value`, `options` and exact `limits` in the property's `text`, or null unless the
/// `stock` copy is unchanged.
MIDTONE_C char* midtoneKeptStyle(const char* question, char** answer) {
    return answerTo(question, answer, [](const Json& json) {
        const auto kept =
            keptStyleFor(json.at("text").get<std::string>(), stockCopyIn(json.at("stock")));
        return kept ? Json{{"value", kept->value},
                           {"options", toJson(kept->style.options)},
                           {"limits", jsonValue(kept->limits)}}
                    : Json();
    });
}
}
