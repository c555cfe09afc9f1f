#include "plugin/c/boundary.h"

#include <cmath>
#include <cstdlib>
#include <cstring>

#include "engine/base/text.h"
#include "engine/scale/remembered.h"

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

/// Cells that the caller has unpacked miss the values of packed ones by a little.
CellFormat withRoomForRounding(const Scale& scale, CellFormat format) {
    const auto& origin = scale.table().origin;
    if (!origin || origin->formats.size() != 1 || !format.packing.isIdentity()) {
        return format;
    }
    const CellFormat& fitted = *origin->formats.begin();
    if (holdsFloats(format.type) && !holdsFloats(fitted.type) && !fitted.packing.isIdentity()) {
        const double room = std::abs(fitted.packing.scale) / 8;
        for (const double value : format.extraNoData) {
            format.invalid.push_back({value - room, value + room});
        }
    }
    return format;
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

void checkAllTaken(const Json& object, std::string_view what, std::string_view keys) {
    if (!object.empty()) {
        throw BadOption("{} has no key \"{}\". Its keys are {}.", what,
                        excerpt(object.begin().key()), keys);
    }
}

Cells cellsIn(Json object, const Scale* scale) {
    CellFormat format = takeCellFormat(object);
    // Only the Python package shades, and so only it says this.
    format.isDepth = takeFrom(object, "depth") == true;
    const Options options = optionsFromJson(
        {{"nodata", takeFrom(object, "nodata")}, {"times", takeFrom(object, "times")}});
    checkOptions(options);
    checkAllTaken(object, "A format of cells",
                  "type, fill, scale, offset, unpacked, invalid, nodata and times");
    if (scale == nullptr) {
        return {format.with(options.values), options.values};
    }
    const ValueOptions values = withRemembered(options.values, *scale, {});
    format = format.with(options.values.hasNoFills ? values : withFillsOf(*scale, values));
    return {withRoomForRounding(*scale, format), values};
}

Json notesJson(const Notes& notes) {
    Json list = Json::array();
    for (const Note& note : notes) {
        Json& own = list.emplace_back(Json{{"text", note.text}, {"remedies", Json::array()}});
        for (const auto& [title, option, value] : note.remedies) {
            own["remedies"].push_back({{"title", title}, {"option", option}, {"value", value}});
        }
    }
    return list;
}

}  // namespace midtone

void midtoneFree(char* text) {
    if (text != midtone::outOfMemory) {
        std::free(text);
    }
}
