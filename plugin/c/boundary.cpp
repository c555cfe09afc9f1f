#include "plugin/c/boundary.h"

#include <cstdlib>
#include <cstring>

#include "engine/base/text.h"
#include "engine/base/text_file.h"

namespace midtone {
namespace {

// NOLINTNEXTLINE(*-c-arrays): C is handed its address
char outOfMemory[] =
    "There is not enough memory. Close other programs, or use fewer cells at a time.";

char* copyOf(std::string_view text) noexcept {
    auto* const copy = static_cast<char*>(std::calloc(text.size() + 1, 1));
    return copy != nullptr ? static_cast<char*>(std::memcpy(copy, text.data(), text.size()))
                           : nullptr;
}

template <typename Value>
void takeValue(Json& object, const char* key, Value& value) {
    if (const Json json = takeFrom(object, key); !json.is_null()) {
        namingFile(key, [&] { readValue(json, value); });
    }
}

}  // namespace

char* messageOf(const char* text) noexcept {
    char* const copy = text != nullptr ? copyOf(text) : nullptr;
    return copy != nullptr ? copy : outOfMemory;
}

OwnedText ownedText(std::string_view text) {
    OwnedText copy(copyOf(text), midtoneFree);
    return copy ? std::move(copy) : throw std::bad_alloc();
}

void handOver(const Notes& notes, char** warnings) {
    if (warnings != nullptr) {
        std::string lines;
        for (const Note& note : notes) {
            lines += replaced(note.text, "\n", " ") + "\n";
        }
        *warnings = ownedText(lines).release();
    }
}

Json objectIn(const char* text) {
    if (text == nullptr || *text == '\0') {
        return Json::object();
    }
    Json json = parseJson(text);
    if (!json.is_object()) {
        throw BadOption(R"({} is not a JSON object, such as {{"center": 0}}.)", excerpt(text));
    }
    return json;
}

Json takeFrom(Json& object, const char* key) {
    Json value = object.value(key, Json());
    object.erase(key);
    return value;
}

void checkAllTaken(const Json& object, std::string_view what, std::string_view keys) {
    if (!object.empty()) {
        throw BadOption("{} has no key \"{}\". Its keys are {}.", what,
                        excerpt(object.begin().key()), keys);
    }
}

CellFormat cellFormatIn(Json object) {
    constexpr auto kTypes =
        std::to_array<std::string_view>({"uint8", "int8", "uint16", "int16", "uint32", "int32",
                                         "uint64", "int64", "float32", "float64"});
    CellFormat format;
    std::string type = "float64";
    takeValue(object, "type", type);
    format.type =
        static_cast<CellType>(namingFile("type", [&] { return placeAmong(kTypes, type); }));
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
        format.invalid.push_back({ends[i], ends[i + 1]});
    }
    const Options options = optionsFromJson(
        {{"nodata", takeFrom(object, "nodata")}, {"times", takeFrom(object, "times")}});
    checkOptions(options);
    checkAllTaken(object, "A format of cells",
                  "type, fill, scale, offset, unpacked, invalid, nodata and times");
    return format.with(options.values);
}

}  // namespace midtone

void midtoneFree(char* text) {
    if (text != midtone::outOfMemory) {
        std::free(text);
    }
}
