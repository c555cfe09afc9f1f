#include "plugin/c/boundary.h"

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
    const CellFormat format = takeCellFormat(object);
    const Options options = optionsFromJson(
        {{"nodata", takeFrom(object, "nodata")}, {"times", takeFrom(object, "times")}});
    checkOptions(options);
    checkAllTaken(object, "A format of cells",
                  "type, fill, scale, offset, unpacked, invalid, nodata and times");
    if (scale == nullptr) {
        return {format.with(options.values), options.values};
    }
    const ValueOptions values = withRemembered(options.values, *scale, {});
    return {format.with(options.values.hasNoFills ? values : withFillsOf(*scale, values)), values};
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
