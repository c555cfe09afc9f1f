// What only the Python package calls. It always comes with its own copy of the library, so these
// may change in any version. Each takes JSON, and answers with JSON.

#include "engine/base/extensions.h"
#include "engine/base/file_names.h"
#include "engine/base/text.h"
#include "engine/coloring/combination.h"
#include "engine/legend/svg.h"
#include "engine/legend/ticks.h"
#include "engine/style/style_backup.h"
#include "engine/survey/collar.h"
#include "plugin/c/boundary.h"
#include "plugin/c/fit_request.h"
#include "plugin/c/grid.h"

namespace midtone {
namespace {

StockCopy stockCopyIn(const Json& json) {
    StockCopy stock{.value = json.at("value"), .labels = json.at("labels")};
    readValue(json.at("limits"), stock.limits);
    readValue(json.at("colors"), stock.colors);
    return stock;
}

}  // namespace
}  // namespace midtone

using namespace midtone;

extern "C" {

/// Gives the `places` of the breaks along a legend's bar, and its `ticks` as values and texts. A
/// tick takes the share `gap` of the bar, and the share `character` more for each of its
/// characters.
MIDTONE_C char* midtoneBar(const MidtoneScale* scale, const char* question, char** answer) {
    return answerTo(question, answer, [scale](const Json& json) {
        const BarAxis axis(scale->style.scale()->table(), Spacing::ByColor);
        Json bar{{"places", axis.edges()}, {"ticks", Json::array()}};
        double gap = 0;
        double character = 0;
        readValue(json.at("gap"), gap);
        readValue(json.at("character"), character);
        const auto roomFor = [=](const std::string& text) {
            return gap + character * static_cast<double>(caseFolded(text).size());
        };
        for (const Tick& tick : ticksAlong(axis, roomFor)) {
            bar["ticks"].push_back({tick.value, tick.text});
        }
        return bar;
    });
}

/// Gives the scale's legend as `svg`, and its `rows` as colors and labels.
MIDTONE_C char* midtoneLegend(const MidtoneScale* scale, char** answer) {
    return answerTo("null", answer, [scale](const Json&) {
        const Legend legend = legendOf(*scale->style.coloring);
        Json all{{"svg", legendSvg(legend)}, {"rows", Json::array()}};
        for (const LegendRow& row : legend.rows) {
            all["rows"].push_back(Json::array({jsonValue(row.color), row.label}));
        }
        return all;
    });
}

/// Fails if a file's extension names another format than a QGIS style.
MIDTONE_C char* midtoneCheckStyleName(const char* path) {
    return errorOf([path] { checkExtension(pathOf(path), "a QGIS style", {"qml"}); });
}

/// Gives the notes of the scale's fit, each with its `text` and its `remedies`.
MIDTONE_C char* midtoneNotes(const MidtoneScale* scale, char** answer) {
    return answerTo("null", answer, [scale](const Json&) { return notesJson(scale->notes); });
}

/// Says what a map by these options is made of: the `name` of its combination, the `bands` that
/// they name, whether it `is-paletted`, and whether it `has-ramp`.
MIDTONE_C char* midtoneInputs(const char* question, char** answer) {
    return answerTo(question, answer, [](const Json& json) {
        Json combining = Json::object();
        for (const auto& item : json.items()) {
            if (const OptionInfo* const info = findOption(item.key());
                info != nullptr && info->has(Trait::Combines)) {
                combining[item.key()] = item.value();
            }
        }
        const Options options = optionsFromJson(combining);
        checkRanges(options);
        const Combination& combination = combinationOf(options.recipe);
        const auto bands = bandsNamedBy(options.recipe);
        return Json{{"name", combination.name},
                    {"bands", bands ? Json(*bands) : Json()},
                    {"is-paletted", combination.isPaletted},
                    {"has-ramp", hasRamp(options.recipe)}};
    });
}

/// Names the signs of a collar of zeros, from the rows that lie one to nine tenths of the way
/// down.
MIDTONE_C char* midtoneCollarSigns(const char* layout, const void* cells, const uint8_t* mask,
                                   char** answer) {
    return answerTo("null", answer, [=](const Json&) {
        const Grid rows(layout, cells, mask, 1);
        const CellFormat& format = rows.stored.format;
        const CellWindow all = rows.blocks[0].window;
        const auto rowAt = [&](double share) {
            const std::size_t first = all.placeOf(0, static_cast<int>(std::lround(10 * share)) - 1);
            return CellDecoder(format).valuesOf(
                static_cast<const std::byte*>(cells) + first * cellSize(format.type),
                static_cast<std::size_t>(all.width), mask != nullptr ? mask + first : nullptr);
        };
        Json names = Json::array();
        for (const Sign sign : collarSigns(format, rowAt)) {
            names.push_back(nameOf(sign));
        }
        return names;
    });
}

/// Gives a finished scale as a layer gets it that has these value `options`, and `lacks` some
/// values.
MIDTONE_C char* midtoneForLayer(const MidtoneScale* finished, const char* question,
                                MidtoneScale** scale, char** warnings) {
    return errorOf([=] {
        const Json json = Json::parse(question);
        Origin origin{ValueKind::Features};
        origin.addSignIf(json.at("lacks"), Sign::Missing);
        Distribution values;
        values.setOrigin(origin);
        const Style style =
            withScale({optionsFromJson(json.at("options")), nullptr}, *finished->style.coloring);
        handOverScale({withGrayIfNeeded(style, values)}, scale, warnings);
    });
}

/// Gives the text of the layer property, for a `value` with its `options` and its `stock` copy.
MIDTONE_C char* midtoneStyleBackupText(const MidtoneScale* scale, const char* question,
                                       char** answer) {
    return answerTo(question, answer, [scale](const Json& json) {
        Style style = scale->style;
        style.options.values = optionsFromJson(json.at("options")).values;
        return Json(styleBackupText(json.at("value"), style, stockCopyIn(json.at("stock"))));
    });
}

/// Gives the `value`, `options` and exact `limits` in the property's `text`, or null unless the
/// `stock` copy is unchanged.
MIDTONE_C char* midtoneReadStyleBackup(const char* question, char** answer) {
    return answerTo(question, answer, [](const Json& json) {
        const auto backup =
            styleBackupIn(json.at("text").get<std::string>(), stockCopyIn(json.at("stock")));
        return backup ? Json{{"value", backup->value},
                             {"options", toJson(backup->style.options)},
                             {"limits", jsonValue(backup->limits)}}
                      : Json();
    });
}
}
