#include "engine/formats/origin_json.h"

#include <cmath>
#include <nlohmann/json.hpp>

#include "engine/base/text.h"
#include "engine/base/text_file.h"
#include "engine/options/options.h"
#include "engine/options/options_json.h"

namespace midtone {
namespace {

template <typename Value>
void takeValue(Json& object, const char* key, Value& value) {
    if (const Json json = takeFrom(object, key); !json.is_null()) {
        namingFile(key, [&] { readValue(json, value); });
    }
}

std::string textIn(const Json& json) {
    std::string text;
    readValue(json, text);
    return text;
}

template <typename Enum>
std::optional<Enum> takeWord(Json& object, const char* key) {
    const Json word = takeFrom(object, key);
    return word.is_null()
               ? std::nullopt
               : std::optional(namingFile(key, [&] { return enumFor<Enum>(textIn(word)); }));
}

Json cellFormatJson(const CellFormat& format) {
    Json json{{"type", nameOf(format.type)}};
    if (const auto key = format.noData) {
        json["fill"] = withCellType(format.type, [&]<typename Cell>(Cell) {
            const Cell cell = cellOfKey<Cell>(*key);
            return std::is_integral_v<Cell> ? Json(cell) : jsonValue(static_cast<double>(cell));
        });
    }
    if (!format.packing.isIdentity()) {
        json["scale"] = jsonValue(format.packing.scale);
        json["offset"] = jsonValue(format.packing.offset);
    }
    if (format.packing.isApplied) {
        json["unpacked"] = true;
    }
    for (const auto [low, high] : format.invalid) {
        json["invalid"].push_back(jsonValue(low));
        json["invalid"].push_back(jsonValue(high));
    }
    if (format.times != 1) {
        json["times"] = jsonValue(format.times);
    }
    if (const auto& seen = format.inGdal) {
        json["in-gdal"] = cellFormatJson({.type = seen->type, .packing = seen->packing});
    }
    return json;
}

}  // namespace

Json takeFrom(Json& object, const char* key) {
    if (!object.is_object()) {
        throw BadOption("{} is not a JSON object.", excerpt(jsonText(object)));
    }
    Json value = object.value(key, Json());
    object.erase(key);
    return value;
}

CellFormat takeCellFormat(Json& object) {
    CellFormat format{.type = takeWord<CellType>(object, "type").value_or(CellType::Float64)};
    if (const Json fill = takeFrom(object, "fill"); !fill.is_null()) {
        double checked = 0;
        namingFile("fill", [&] { readValue(fill, checked); });
        // As text, which unlike a double can spell every 64-bit integer.
        format.noData =
            keyOfText(format.type, fill.is_string() ? fill.get<std::string>() : jsonText(fill));
    }
    takeValue(object, "scale", format.packing.scale);
    takeValue(object, "offset", format.packing.offset);
    takeValue(object, "unpacked", format.packing.isApplied);
    std::vector<double> ends;
    takeValue(object, "invalid", ends);
    if (ends.size() % 2 != 0) {
        throw BadOption("invalid takes two numbers for each range: its lowest and its highest.");
    }
    for (std::size_t i = 0; i < ends.size(); i += 2) {
        // NaN leaves an end open, as in QGIS.
        format.invalid.push_back({std::isnan(ends[i]) ? -HUGE_VAL : ends[i],
                                  std::isnan(ends[i + 1]) ? HUGE_VAL : ends[i + 1]});
    }
    return format;
}

Origin originFromJson(const Json& json) {
    Json rest = json;
    Origin origin;
    const auto kind = takeWord<ValueKind>(rest, "of").value_or(ValueKind::Cells);
    takeValue(rest, "expression", origin.isExpression);
    origin.textMark = takeWord<DecimalMark>(rest, "text");
    origin.geometry = takeWord<Geometry>(rest, "geometry");
    std::vector<double> fills;
    takeValue(rest, "fills", fills);
    std::erase_if(fills, [](double fill) { return !std::isfinite(fill); });
    origin.leftOut.fills = {fills.begin(), fills.end()};
    for (const Json& name : takeFrom(rest, "total-rows")) {
        if (!name.is_array() || name.size() != 2) {
            throw BadOption("Each of total-rows is a field's name and a text.");
        }
        origin.leftOut.totals.insert({textIn(name[0]), textIn(name[1])});
    }
    for (Json stored : takeFrom(rest, "cells")) {
        CellFormat format = takeCellFormat(stored);
        takeValue(stored, "times", format.times);
        if (Json seen = takeFrom(stored, "in-gdal"); !seen.is_null()) {
            const CellFormat other = takeCellFormat(seen);
            std::ignore = CellDecoder(other);
            format.inGdal = {other.type, other.packing};
        }
        std::ignore = CellDecoder(format);
        origin.formats.insert(format);
    }
    for (const Json& unit : takeFrom(rest, "units")) {
        origin.units.insert(textIn(unit));
    }
    for (const Json& file : takeFrom(rest, "files")) {
        origin.files.insert(textIn(file));
    }
    for (const Json& sign : takeFrom(rest, "signs")) {
        origin.signs.insert(enumFor<Sign>(textIn(sign)));
    }
    std::vector<double> claimed;
    takeValue(rest, "claimed-range", claimed);
    if (claimed.size() == 2) {
        origin.claimedRange = {claimed[0], claimed[1]};
    }
    if (rest.contains("cell-size")) {
        takeValue(rest, "cell-size", origin.cellSize.emplace());
    }
    std::optional<int> bandNumber;
    if (rest.contains("band-number")) {
        takeValue(rest, "band-number", bandNumber.emplace());
    }
    Options options = optionsFromJson(rest);
    if (options.values.namesBand()) {
        options.values.band->number = bandNumber;
    }
    checkRanges({.values = options.values});
    origin.kind = kind;
    origin.options = Origin::of(kind, options.values).options;
    return origin;
}

Json toJson(const Origin& origin) {
    Json json{{"of", nameOf(origin.kind)}};
    json.update(toJson(Options{.values = origin.options}));
    if (origin.options.namesBand()) {
        json["band-number"] = origin.options.bandNumber();
    }
    if (origin.cellSize) {
        json["cell-size"] = jsonValue(*origin.cellSize);
    }
    if (const auto& range = origin.claimedRange) {
        json["claimed-range"] = jsonValue(std::vector{range->low, range->high});
    }
    if (origin.isExpression) {
        json["expression"] = true;
    }
    if (origin.textMark) {
        json["text"] = nameOf(*origin.textMark);
    }
    if (origin.geometry) {
        json["geometry"] = nameOf(*origin.geometry);
    }
    for (const double fill : origin.leftOut.fills) {
        json["fills"].push_back(jsonValue(fill));
    }
    for (const auto& [field, text] : origin.leftOut.totals) {
        json["total-rows"].push_back(Json::array({field, text}));
    }
    for (const CellFormat& format : origin.formats) {
        json["cells"].push_back(cellFormatJson(format));
    }
    for (const std::string& unit : origin.units) {
        json["units"].push_back(unit);
    }
    for (const std::string& file : origin.files) {
        json["files"].push_back(file);
    }
    for (const Sign sign : origin.signs) {
        json["signs"].push_back(nameOf(sign));
    }
    return json;
}

}  // namespace midtone
